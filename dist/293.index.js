"use strict";
exports.id = 293;
exports.ids = [293];
exports.modules = {

/***/ 9297:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   j: () => (/* binding */ readStep)
/* harmony export */ });
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(6760);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_path__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var _common_errors__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(1922);
/* harmony import */ var _common_files__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(8994);
/* harmony import */ var _grading_options__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(2638);
/* harmony import */ var _source_spec__WEBPACK_IMPORTED_MODULE_4__ = __webpack_require__(5346);
// The action's inputs, read into one object.





/** `host.cwd` is the repository's root. The student's command reads a workflow's step with this too. */
function readStep(input, host) {
    if (!input('tests')) {
        throw new _common_errors__WEBPACK_IMPORTED_MODULE_1__/* .SetupError */ .w3('The `tests` input is missing: add `tests: owner/repo@v1` under `with:` in the workflow.');
    }
    const path = (0,node_path__WEBPACK_IMPORTED_MODULE_0__.resolve)(host.cwd, input('path').replaceAll('\\', '/'));
    return {
        tests: (0,_source_spec__WEBPACK_IMPORTED_MODULE_4__/* .parseSpec */ .F)(input('tests'), host, false),
        selection: {
            files: (0,_grading_options__WEBPACK_IMPORTED_MODULE_3__/* .parseFileList */ .i$)(input('files'), (name) => (0,_common_files__WEBPACK_IMPORTED_MODULE_2__/* .isFile */ .fo)((0,node_path__WEBPACK_IMPORTED_MODULE_0__.join)(path, name))),
            module: input('module') || undefined,
        },
        path,
        python: input('python') || undefined,
        sandbox: (0,_grading_options__WEBPACK_IMPORTED_MODULE_3__/* .parseSandbox */ .L6)(input('sandbox'), 'required'),
        minScore: (0,_grading_options__WEBPACK_IMPORTED_MODULE_3__/* .parseMinScore */ .iD)(input('min-score'), 100),
    };
}


/***/ }),

/***/ 1293:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

__webpack_require__.r(__webpack_exports__);
/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   gradingSteps: () => (/* binding */ gradingSteps)
/* harmony export */ });
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(3024);
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_fs__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(6760);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_1___default = /*#__PURE__*/__webpack_require__.n(node_path__WEBPACK_IMPORTED_MODULE_1__);
/* harmony import */ var valibot__WEBPACK_IMPORTED_MODULE_6__ = __webpack_require__(7934);
/* harmony import */ var yaml__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(8815);
/* harmony import */ var _action_settings__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(9297);
/* harmony import */ var _common_decode__WEBPACK_IMPORTED_MODULE_4__ = __webpack_require__(2639);
/* harmony import */ var _common_errors__WEBPACK_IMPORTED_MODULE_5__ = __webpack_require__(1922);
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_7__ = __webpack_require__(2450);
// Find the grading step in an assignment repo's workflows.








const variables = valibot__WEBPACK_IMPORTED_MODULE_6__/* .fallback */ .NpB(valibot__WEBPACK_IMPORTED_MODULE_6__/* .record */ .g1P(valibot__WEBPACK_IMPORTED_MODULE_6__/* .string */ .YjP(), valibot__WEBPACK_IMPORTED_MODULE_6__/* .unknown */ .L5J()), {});
const step = valibot__WEBPACK_IMPORTED_MODULE_6__/* .fallback */ .NpB(valibot__WEBPACK_IMPORTED_MODULE_6__/* .object */ .Ikc({ uses: valibot__WEBPACK_IMPORTED_MODULE_6__/* .string */ .YjP(), with: variables, env: variables }), {
    uses: '',
    with: {},
    env: {},
});
const workflow = valibot__WEBPACK_IMPORTED_MODULE_6__/* .object */ .Ikc({
    env: variables,
    jobs: valibot__WEBPACK_IMPORTED_MODULE_6__/* .record */ .g1P(valibot__WEBPACK_IMPORTED_MODULE_6__/* .string */ .YjP(), valibot__WEBPACK_IMPORTED_MODULE_6__/* .fallback */ .NpB(valibot__WEBPACK_IMPORTED_MODULE_6__/* .object */ .Ikc({ env: variables, steps: valibot__WEBPACK_IMPORTED_MODULE_6__/* .array */ .YOg(step) }), { env: {}, steps: [] })),
});
const OWN_INPUTS = /^(tests|files|module|path|token|tests-token|python|sandbox|min-score|check-name)$/;
/** The action may live at any address, so a step is known by its inputs. */
function isGradingStep({ uses, with: inputs }) {
    return ('tests' in inputs && (/checkpy/i.test(uses) || Object.keys(inputs).every((name) => OWN_INPUTS.test(name))));
}
function textOf(value) {
    return ['string', 'number', 'boolean'].includes(typeof value) ? String(value).trim() : '';
}
async function stepsIn(path, name, host) {
    const text = await (0,_common_decode__WEBPACK_IMPORTED_MODULE_4__/* .readText */ .yR)(path);
    if (!/\btests["']?\s*:/.test(text))
        return [];
    let parsed;
    try {
        // Every value is text, so that `module: 1.10` stays 1.10.
        parsed = valibot__WEBPACK_IMPORTED_MODULE_6__/* .parse */ .qgA(workflow, (0,yaml__WEBPACK_IMPORTED_MODULE_2__/* .parse */ .qg)(text, { schema: 'failsafe', logLevel: 'error' }));
    }
    catch (error) {
        throw new _common_errors__WEBPACK_IMPORTED_MODULE_5__/* .SetupError */ .w3(`${name} is not a valid workflow (${(0,_common_text__WEBPACK_IMPORTED_MODULE_7__/* .oneLine */ .TN)((0,_common_errors__WEBPACK_IMPORTED_MODULE_5__/* .messageOf */ .bD)(error).split('\n')[0] ?? '')}): fix it, or use --tests.`);
    }
    return Object.values(parsed.jobs).flatMap((job) => job.steps.filter(isGradingStep).map((found) => {
        const env = { ...parsed.env, ...job.env, ...found.env };
        const input = (key) => {
            const value = textOf(found.with[key])
                .replace(/\$\{\{\s*env\.(\w+)\s*\}\}/g, (whole, variable) => textOf(env[variable]) || whole)
                .replace(/\$\{\{\s*github\.workspace\s*\}\}/g, host.cwd);
            // The interpreter and the sandbox belong to the runner, not to this computer.
            if (key === 'python' || key === 'sandbox')
                return '';
            if (!value.includes('${{'))
                return value;
            throw new _common_errors__WEBPACK_IMPORTED_MODULE_5__/* .SetupError */ .w3(`In ${name}, \`${key}\` is ${(0,_common_text__WEBPACK_IMPORTED_MODULE_7__/* .oneLine */ .TN)(value)}, which only GitHub can fill in: use --tests, with -m or file names.`);
        };
        return (0,_action_settings__WEBPACK_IMPORTED_MODULE_3__/* .readStep */ .j)(input, host);
    }));
}
async function gradingSteps(root, host) {
    const folder = (0,node_path__WEBPACK_IMPORTED_MODULE_1__.join)(root, '.github', 'workflows');
    const names = (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.readdirSync)(folder)
        .filter((name) => /\.ya?ml$/.test(name))
        .sort(_common_text__WEBPACK_IMPORTED_MODULE_7__/* .byCodePoint */ .HH);
    const steps = await Promise.all(names.map((name) => stepsIn((0,node_path__WEBPACK_IMPORTED_MODULE_1__.join)(folder, name), `.github/workflows/${name}`, { ...host, cwd: root })));
    return [
        ...new Map(steps.flat().map((each) => [JSON.stringify([each.tests, each.selection, each.path]), each])).values(),
    ];
}


/***/ })

};
;