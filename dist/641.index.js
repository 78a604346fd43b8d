"use strict";
exports.id = 641;
exports.ids = [641];
exports.modules = {

/***/ 2639:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   D4: () => (/* binding */ decode),
/* harmony export */   Wr: () => (/* binding */ declareUtf8),
/* harmony export */   yR: () => (/* binding */ readText)
/* harmony export */ });
/* harmony import */ var node_buffer__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(4573);
/* harmony import */ var node_buffer__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_buffer__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(3024);
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_1___default = /*#__PURE__*/__webpack_require__.n(node_fs__WEBPACK_IMPORTED_MODULE_1__);


const CODING_LINE = /^((?:[ \t\f]*(?:#.*)?(?:\r\n?|\n))??[ \t\f]*#.*?coding[:=][ \t]*)([-\w.]+)/;
/** Reads text as editors and shells really save it. */
async function decode(data) {
    const decoded = await decodeBytes(data);
    return { ...decoded, text: decoded.text.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n') };
}
async function readText(path) {
    return (await decode((0,node_fs__WEBPACK_IMPORTED_MODULE_1__.readFileSync)(path))).text;
}
/** Python would read the text by its coding line, and the text is UTF-8 from here on. */
function declareUtf8(text) {
    return text.replace(CODING_LINE, (line, start, name) => /^utf-?8$/i.test(name) ? line : `${start}utf-8`);
}
async function decodeBytes(data) {
    const wide = utf16Of(data);
    if (wide !== undefined)
        return { text: wide, foreignEncoding: 'UTF-16', guessedLines: [] };
    const declared = CODING_LINE.exec(data.toString('latin1', 0, 500))?.[2];
    const claimsOther = declared !== undefined && !/^(utf[-_]?8|(us-)?ascii)/i.test(declared);
    if (!claimsOther && (0,node_buffer__WEBPACK_IMPORTED_MODULE_0__.isUtf8)(data))
        return { text: data.toString(), guessedLines: [] };
    const { default: iconv } = await __webpack_require__.e(/* import() */ 748).then(__webpack_require__.t.bind(__webpack_require__, 1748, 23));
    if (claimsOther && iconv.encodingExists(declared)) {
        return { text: iconv.decode(data, declared), guessedLines: [] };
    }
    // Line by line, since a file that passed through two editors can be part UTF-8.
    const guessedLines = [];
    const lines = data
        .toString('latin1')
        .split(/\r\n?|\n/)
        .map((line, index) => {
        const bytes = Buffer.from(line, 'latin1');
        if ((0,node_buffer__WEBPACK_IMPORTED_MODULE_0__.isUtf8)(bytes))
            return bytes.toString();
        guessedLines.push(index + 1);
        return iconv.decode(bytes, 'windows-1252');
    });
    const foreignEncoding = guessedLines.length > 0 ? 'Windows-1252' : undefined;
    return { text: lines.join('\n'), foreignEncoding, guessedLines };
}
function utf16Of(data) {
    if (data.length < 2 || data.length % 2 !== 0)
        return undefined;
    const start = data.readUInt16BE(0);
    const isUnmarked = (offset) => data.length >= 4 && !data[offset] && !data[offset + 2] && Boolean(data[1 - offset]);
    if (start === 0xfffe || isUnmarked(1))
        return data.toString('utf16le');
    if (start === 0xfeff || isUnmarked(0))
        return Buffer.from(data).swap16().toString('utf16le');
    return undefined;
}


/***/ }),

/***/ 3641:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

// ESM COMPAT FLAG
__webpack_require__.r(__webpack_exports__);

// EXPORTS
__webpack_require__.d(__webpack_exports__, {
  readConfig: () => (/* binding */ readConfig)
});

// EXTERNAL MODULE: external "node:path"
var external_node_path_ = __webpack_require__(6760);
// EXTERNAL MODULE: ./node_modules/valibot/dist/index.mjs
var dist = __webpack_require__(7934);
// EXTERNAL MODULE: ./node_modules/yaml/dist/index.js
var yaml_dist = __webpack_require__(8815);
// EXTERNAL MODULE: ./src/common/decode.ts
var decode = __webpack_require__(2639);
// EXTERNAL MODULE: ./src/common/errors.ts
var errors = __webpack_require__(1922);
// EXTERNAL MODULE: ./src/common/nearest.ts
var nearest = __webpack_require__(7535);
// EXTERNAL MODULE: ./src/common/text.ts
var common_text = __webpack_require__(2450);
;// CONCATENATED MODULE: ./src/source/config.ts
// checkpy.yml: the points and limits that a suite's files do not state themselves.

const between = (least, most, what) => dist/* pipe */.FsL(dist/* number */.aig(what), dist/* minValue */.Wwf(least, what), dist/* maxValue */.cGV(most, what));
const timeout = dist/* pipe */.FsL(between(0.1, 900, 'a number of seconds from 0.1 to 900'), dist/* description */.h_('Seconds for each test that sets no timeout of its own. Default 10.'));
const memory = dist/* pipe */.FsL(between(16, 1_048_576, 'a number of megabytes from 16 to 1048576, with no unit'), dist/* description */.h_('Megabytes of memory for the tests of one file. Default 2048.'));
const points = dist/* pipe */.FsL(between(0, 1e6, 'a number from 0 to 1000000'), dist/* description */.h_("The file's total, spread over its tests by their weights."));
const HOST = 'a host name such as example.org, with no https:// or path';
const fileSettings = dist/* partial */.OH3(dist/* strictObject */.rej({ points, timeout, memory }, 'settings such as "points: 10"'));
const configSchema = dist/* strictObject */.rej({
    version: dist/* optional */.lqM(dist/* literal */.euz(1, '1; a higher version needs a newer grader')),
    timeout: dist/* optional */.lqM(timeout),
    memory: dist/* optional */.lqM(memory),
    'download-hosts': dist/* optional */.lqM(dist/* pipe */.FsL(dist/* array */.YOg(dist/* pipe */.FsL(dist/* string */.YjP(HOST), dist/* regex */.yGV(/^[\w.-]+(:\d+)?$/, HOST)), 'a list of host names'), dist/* description */.h_("Hosts that download() may reach after the student's code has been loaded."))),
    files: dist/* optional */.lqM(dist/* pipe */.FsL(dist/* record */.g1P(dist/* string */.YjP(), fileSettings, 'file names, each with its settings'), dist/* description */.h_('Settings by the name of the student file: hello.py, or module/hello.py.'))),
}, 'settings such as "timeout: 10"');

;// CONCATENATED MODULE: ./src/source/config-file.ts
// Read checkpy.yml, and name the key and line of any mistake.








/** `checkFileKey` says what is wrong with a key under `files`, if anything is. */
async function readConfig(path, checkFileKey) {
    const lines = new yaml_dist/* LineCounter */.HN();
    // Text pasted from a web page is often indented with no-break spaces.
    const text = (await (0,decode/* readText */.yR)(path)).replaceAll('\u00a0', ' ');
    const document = (0,yaml_dist/* parseDocument */.Tp)(text, { lineCounter: lines, prettyErrors: false });
    const mistake = (offset, message) => new errors/* SetupError */.w3(`${(0,external_node_path_.basename)(path)}, line ${lines.linePos(offset).line || 1}: ${(0,common_text/* oneLine */.TN)(message)}`);
    const [broken] = document.errors;
    if (broken) {
        const line = text.split('\n')[lines.linePos(broken.pos[0]).line - 1] ?? '';
        throw mistake(broken.pos[0], `"${(0,common_text/* shorten */.ml)(line.trim(), 60)}" is not valid YAML (${broken.message}).`);
    }
    let data;
    try {
        data = document.toJS({ reviver: (_, value) => value ?? undefined });
    }
    catch (error) {
        throw mistake(0, `this is not valid YAML (${String(error)}).`);
    }
    const parsed = dist/* safeParse */.xLC(configSchema, data ?? {});
    if (!parsed.success) {
        const [issue] = parsed.issues;
        const keys = issue.path?.map(({ key }) => String(key)) ?? [];
        throw mistake(offsetOf(document, keys), describe(issue, keys));
    }
    if (Array.isArray(data))
        throw mistake(0, 'the file must hold settings such as "timeout: 10", not a list.');
    for (const key of Object.keys(parsed.output.files ?? {})) {
        const problem = checkFileKey(key);
        if (problem)
            throw mistake(offsetOf(document, ['files', key]), problem);
    }
    return parsed.output;
}
function describe(issue, keys) {
    const name = keys.join('.') || 'the file';
    if (issue.expected !== 'never')
        return `${name} must be ${issue.message}, but it is ${(0,common_text/* shorten */.ml)(issue.received, 60)}.`;
    const known = Object.keys((keys.length > 1 ? fileSettings : configSchema).entries);
    const advice = (0,nearest/* didYouMean */.a)(keys.at(-1) ?? '', known) || ` The settings here are ${(0,common_text/* listOf */.c3)(known)}.`;
    return `${name} is not a setting.${advice}`;
}
function offsetOf(document, keys) {
    let node = document.contents;
    let offset = 0;
    for (const key of keys) {
        const pair = (0,yaml_dist/* isMap */.jh)(node)
            ? node.items.find((item) => (0,yaml_dist/* isScalar */.jn)(item.key) && String(item.key.value) === key)
            : undefined;
        node = (0,yaml_dist/* isSeq */.oP)(node) ? node.items[Number(key)] : pair?.value;
        const marked = pair?.key ?? node;
        if ((0,yaml_dist/* isNode */.Ll)(marked))
            offset = marked.range?.[0] ?? offset;
    }
    return offset;
}


/***/ })

};
;