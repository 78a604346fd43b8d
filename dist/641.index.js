"use strict";
exports.id = 641;
exports.ids = [641];
exports.modules = {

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