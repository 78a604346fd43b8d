"use strict";
exports.id = 84;
exports.ids = [84];
exports.modules = {

/***/ 3084:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

// ESM COMPAT FLAG
__webpack_require__.r(__webpack_exports__);

// EXPORTS
__webpack_require__.d(__webpack_exports__, {
  init: () => (/* binding */ init)
});

// EXTERNAL MODULE: external "node:fs"
var external_node_fs_ = __webpack_require__(3024);
// EXTERNAL MODULE: external "node:path"
var external_node_path_ = __webpack_require__(6760);
// EXTERNAL MODULE: ./src/common/errors.ts
var errors = __webpack_require__(1922);
// EXTERNAL MODULE: ./src/common/text.ts
var common_text = __webpack_require__(2450);
// EXTERNAL MODULE: ./src/source/spec.ts
var spec = __webpack_require__(5346);
// EXTERNAL MODULE: ./src/source/suite.ts
var source_suite = __webpack_require__(7909);
// EXTERNAL MODULE: external "node:zlib"
var external_node_zlib_ = __webpack_require__(8522);
// EXTERNAL MODULE: ./src/common/files.ts
var common_files = __webpack_require__(8994);
// EXTERNAL MODULE: ./src/grading/plan.ts
var plan = __webpack_require__(2013);
;// CONCATENATED MODULE: ./src/teach/autograder.ts
// One Python file for Classroom 50, with the grader and the tests packed inside.








const MOST_BYTES = 10 * 2 ** 20;
function autograderFor(suite, selection, host) {
    (0,plan/* checkTested */.CV)(suite, (0,plan/* plan */.et)(suite, selection, () => false, plan/* refuseAmbiguity */.ib));
    const settings = ['checkpy.yml', 'checkpy.yaml', 'requirements.txt']
        .map((name) => (0,external_node_path_.join)(suite.root, name))
        .filter(common_files/* isFile */.fo);
    const files = [
        ...(0,source_suite/* filesUnder */.mz)(host.bundle).map((path) => ({
            path,
            name: `grader/${(0,common_files/* withSlashes */.sq)((0,external_node_path_.relative)(host.bundle, path))}`,
        })),
        ...[...(0,source_suite/* readableFolders */.gu)(suite).flatMap(source_suite/* filesUnder */.mz), ...settings].map((path) => ({
            path,
            name: `suite/${(0,source_suite/* nameInRepo */.X7)(suite, path)}`,
        })),
    ].map(({ path, name }) => ({ name, data: (0,external_node_fs_.readFileSync)(path) }));
    const index = {
        arguments: [...(selection.module ? [`--module=${selection.module}`] : []), ...selection.files],
        files: files.map(({ name, data }) => [name, data.length]),
    };
    const packed = (0,external_node_zlib_.gzipSync)(Buffer.concat([Buffer.from(`${JSON.stringify(index)}\n`), ...files.map(({ data }) => data)]));
    const template = (0,external_node_fs_.readFileSync)((0,external_node_path_.join)(host.bundle, 'templates', 'classroom50', 'autograder.py'), 'utf8');
    const script = template.replace('__PAYLOAD__', packed.toString('base64').replace(/.{96}/g, '$&\n'));
    if (script.length < MOST_BYTES)
        return script;
    throw new errors/* SetupError */.w3(`autograder.py would be ${(0,common_text/* megabytes */.ix)(script.length)}, and Classroom 50 takes 10: move large data out of tests/ and data/, and use download().`);
}

// EXTERNAL MODULE: ./src/teach/options.ts
var options = __webpack_require__(1447);
;// CONCATENATED MODULE: ./src/teach/init.ts
// `checkpy-teach init`: a working test repo, and the workflow for students.








const OPTIONS = {
    action: { type: 'string' },
    tests: { type: 'string' },
    classroom50: { type: 'boolean' },
};
const UNKNOWN_ACTION = 'OWNER/checkpy-action@v1';
const UNKNOWN_TESTS = 'OWNER/TEST-REPO';
/** Each template, and where it goes. Names with a dot in front do not survive packaging. */
const SAMPLE = { 'helloTest.py': 'tests/helloTest.py', 'hello.py': 'solutions/hello.py' };
const SET_UP = {
    'checkpy.yml': 'checkpy.yml',
    gitattributes: '.gitattributes',
    'release.yml': '.github/workflows/release.yml',
    'regrade.yml': '.github/workflows/regrade.yml',
    'grade.yml': 'student/.github/workflows/grade.yml',
};
function usesLines(address) {
    const [, path, ref] = /^([\w.-]+\/[\w./-]+)@([\w./-]+)$/.exec(address) ?? [];
    if (!path || !ref)
        throw new errors/* SetupError */.w3(`--action must be OWNER/REPO@REF, such as ${UNKNOWN_ACTION}, not "${(0,common_text/* oneLine */.TN)(address)}".`);
    const remark = /^[\da-f]{40}$/.test(ref)
        ? ''
        : ' # zizmor: ignore[unpinned-uses] (the teacher moves this ref)';
    return { ACTION: `${address}${remark}`, SETUP: `${path}/setup@${ref}${remark}` };
}
function quoted(text) {
    if (text.includes('${{'))
        throw new errors/* SetupError */.w3(`"${(0,common_text/* oneLine */.TN)(text)}" cannot stand in a workflow.`);
    return /^[a-z][\w./@-]*[./@][\w./@-]*$/i.test(text) ? text : JSON.stringify(text);
}
function selectionLines({ files, module }) {
    const lines = [
        module && `module: ${quoted(module)}`,
        files.length > 0 && `files: ${quoted(files.join(', '))}`,
    ];
    return lines.filter(Boolean).join('\n          ') || 'module: tests';
}
async function init(host, args) {
    const { values, folder = '.', selection } = (0,options/* readCommand */.UK)(args, OPTIONS);
    const root = (0,external_node_path_.resolve)(host.cwd, folder);
    const tests = (0,spec/* parseSpec */.F)(values.tests ?? UNKNOWN_TESTS, host, false);
    if (tests.kind === 'local')
        throw new errors/* SetupError */.w3('--tests must say where the test repo will be published: OWNER/REPO or OWNER/REPO@REF.');
    const blanks = {
        ...usesLines(values.action?.trim() ?? UNKNOWN_ACTION),
        TESTS: quoted((0,spec/* specText */.d)(tests)),
        SELECTION: selectionLines(selection),
    };
    const create = (name, content, mode = 0o644) => {
        const path = (0,external_node_path_.join)(root, name);
        if ((0,external_node_fs_.lstatSync)(path, { throwIfNoEntry: false }))
            return (0,options/* say */.cv)(host, `Kept    ${name} (it exists already)`);
        (0,external_node_fs_.mkdirSync)((0,external_node_path_.dirname)(path), { recursive: true });
        (0,external_node_fs_.writeFileSync)(path, content, { flag: 'wx', mode });
        (0,options/* say */.cv)(host, `Created ${name}`);
    };
    const hasTests = (0,source_suite/* filesUnder */.mz)((0,external_node_path_.join)(root, 'tests')).some((path) => path.endsWith('Test.py'));
    for (const [template, name] of Object.entries({ ...(!hasTests && SAMPLE), ...SET_UP })) {
        const text = (0,external_node_fs_.readFileSync)((0,external_node_path_.join)(host.bundle, 'templates', 'course', template), 'utf8');
        create(name, text.replace(/__([A-Z]+)__/g, (blank, key) => blanks[key] ?? blank));
    }
    if (values.classroom50) {
        const suite = await (0,source_suite/* openSuite */.Hu)(root, { source: root, ref: null, sha: null });
        create('classroom50/autograder.py', autograderFor(suite, selection, host), 0o755);
    }
    const steps = [
        !values.action &&
            `In the three workflows, replace OWNER in ${UNKNOWN_ACTION} with where this action is published (or use --action).`,
        !values.tests &&
            `In the workflows, replace ${UNKNOWN_TESTS} with this repo's name on GitHub (or use --tests).`,
        `Check the tests: checkpy-teach verify ${folder}`,
        'Push this folder to GitHub, and then a tag such as v1.0.0: its workflow verifies it and makes the release.',
        values.classroom50
            ? 'Copy classroom50/autograder.py to CLASSROOM/autograders/ASSIGNMENT/ in your classroom50 repo. It holds a copy of the tests: after a change, delete it and run init again.'
            : "Copy student/.github into the assignment's starter repo.",
    ];
    (0,options/* say */.cv)(host, ['', 'Next:', ...steps.filter(Boolean).map((step, at) => `${at + 1}. ${step}`)].join('\n'));
    return errors/* EXIT */.dc.graded;
}


/***/ }),

/***/ 1447:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   T2: () => (/* binding */ ENGINE),
/* harmony export */   UK: () => (/* binding */ readCommand),
/* harmony export */   YK: () => (/* binding */ accessOf),
/* harmony export */   cv: () => (/* binding */ say),
/* harmony export */   ky: () => (/* binding */ engineOf),
/* harmony export */   mw: () => (/* binding */ required)
/* harmony export */ });
/* harmony import */ var node_os__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(8161);
/* harmony import */ var node_os__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_os__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var _cli_flags__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(5377);
/* harmony import */ var _common_errors__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(1922);
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_4__ = __webpack_require__(2450);
/* harmony import */ var _grading_options__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(2638);
// The flags that the teacher's commands share.





const text = { type: 'string' };
const SELECTION = {
    module: { type: 'string', short: 'm' },
    files: { type: 'string', multiple: true },
};
const ENGINE = { tests: text, jobs: text, python: text, sandbox: text, 'gh-auth': text };
const LONGEST_WAIT_SECONDS = 65 * 60;
/** For a command with one optional folder, and a selection in which `--files` takes several names. */
function readCommand(args, options) {
    const all = { ...options, ...SELECTION };
    const { values, tokens } = (0,_cli_flags__WEBPACK_IMPORTED_MODULE_1__/* .readFlags */ .uW)(args, all, 'checkpy-teach');
    const [files, folders] = [[], []];
    let list = folders;
    for (const token of tokens) {
        if (token.kind !== 'positional')
            list = token.kind === 'option' && token.name === 'files' ? files : folders;
        if (token.kind === 'positional' || (token.kind === 'option' && list === files))
            list.push(token.value ?? '');
    }
    if (folders.length > 1) {
        throw new _common_errors__WEBPACK_IMPORTED_MODULE_2__/* .SetupError */ .w3(`Name one folder, not ${folders.length} (${(0,_common_text__WEBPACK_IMPORTED_MODULE_4__/* .oneLine */ .TN)(folders.join(', '))}). Put a name with spaces in quotes.`);
    }
    const module = typeof values.module === 'string' ? values.module.trim() || undefined : undefined;
    const selection = { module, files: files.flatMap((names) => (0,_grading_options__WEBPACK_IMPORTED_MODULE_3__/* .parseFileList */ .i$)(names, () => false)) };
    return { values: values, folder: folders[0], selection };
}
function required(value, usage) {
    if (value?.trim())
        return value.trim();
    throw new _common_errors__WEBPACK_IMPORTED_MODULE_2__/* .SetupError */ .w3(`${usage} is missing. See checkpy-teach --help.`);
}
function say({ stdout }, line) {
    stdout.write(`${(0,_common_text__WEBPACK_IMPORTED_MODULE_4__/* .printable */ .g$)(line)}\n`);
}
function accessOf(host, ghAuth) {
    const warn = (message) => host.stderr.write(`Warning: ${(0,_common_text__WEBPACK_IMPORTED_MODULE_4__/* .printable */ .g$)(message)}\n`);
    return { host, warn, token: (0,_cli_flags__WEBPACK_IMPORTED_MODULE_1__/* .tokenOf */ .B9)(host, ghAuth), longestWaitSeconds: LONGEST_WAIT_SECONDS };
}
function engineOf(values, secret, host) {
    return {
        python: values.python,
        sandbox: (0,_grading_options__WEBPACK_IMPORTED_MODULE_3__/* .parseSandbox */ .L6)(values.sandbox, 'required'),
        jobs: values.jobs === undefined ? (0,node_os__WEBPACK_IMPORTED_MODULE_0__.availableParallelism)() : (0,_grading_options__WEBPACK_IMPORTED_MODULE_3__/* .parseCount */ .zq)('--jobs', values.jobs, 1),
        secret,
        say: (line) => say(host, line),
    };
}


/***/ })

};
;