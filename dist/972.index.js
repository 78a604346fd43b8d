"use strict";
exports.id = 972;
exports.ids = [972];
exports.modules = {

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


/***/ }),

/***/ 1972:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

// ESM COMPAT FLAG
__webpack_require__.r(__webpack_exports__);

// EXPORTS
__webpack_require__.d(__webpack_exports__, {
  verify: () => (/* binding */ verify)
});

// EXTERNAL MODULE: external "node:fs"
var external_node_fs_ = __webpack_require__(3024);
// EXTERNAL MODULE: external "node:os"
var external_node_os_ = __webpack_require__(8161);
// EXTERNAL MODULE: external "node:path"
var external_node_path_ = __webpack_require__(6760);
// EXTERNAL MODULE: ./src/common/collections.ts
var collections = __webpack_require__(4832);
// EXTERNAL MODULE: ./src/common/errors.ts
var errors = __webpack_require__(1922);
// EXTERNAL MODULE: ./src/common/files.ts
var files = __webpack_require__(8994);
// EXTERNAL MODULE: ./src/common/text.ts
var common_text = __webpack_require__(2450);
// EXTERNAL MODULE: ./src/grading/grader.ts + 7 modules
var grader = __webpack_require__(2848);
// EXTERNAL MODULE: ./src/grading/options.ts
var options = __webpack_require__(2638);
// EXTERNAL MODULE: ./src/grading/plan.ts
var plan = __webpack_require__(2013);
// EXTERNAL MODULE: ./src/grading/results.ts
var results = __webpack_require__(3714);
// EXTERNAL MODULE: ./src/grading/test-results.ts
var test_results = __webpack_require__(5549);
// EXTERNAL MODULE: ./src/report/phrases.ts
var phrases = __webpack_require__(4792);
// EXTERNAL MODULE: ./src/source/obtain.ts
var obtain = __webpack_require__(2024);
// EXTERNAL MODULE: ./src/source/spec.ts
var spec = __webpack_require__(5346);
// EXTERNAL MODULE: ./src/source/suite.ts
var source_suite = __webpack_require__(7909);
// EXTERNAL MODULE: ./src/teach/options.ts
var teach_options = __webpack_require__(1447);
// EXTERNAL MODULE: external "node:child_process"
var external_node_child_process_ = __webpack_require__(1421);
// EXTERNAL MODULE: ./src/submission/submission.ts + 1 modules
var submission = __webpack_require__(1663);
;// CONCATENATED MODULE: ./src/teach/shipping.ts
// Would students get the model solutions along with the tests?








/** The paths that `git archive`, and so a release, would hold. Undefined without Git. */
function archived(root, paths) {
    const withParents = (path) => path
        .split('/')
        .map((_, at, parts) => parts.slice(0, at + 1).join('/') + (at < parts.length - 1 ? '/' : ''));
    // A repository of our own, so that the answer is the same before `git init`.
    const repository = (0,external_node_fs_.mkdtempSync)((0,external_node_path_.join)((0,external_node_os_.tmpdir)(), 'checkpy-git-'));
    const git = (args, input = '') => (0,external_node_child_process_.execFileSync)('git', ['--git-dir', repository, ...args], {
        cwd: root,
        input,
        encoding: 'utf8',
        stdio: 'pipe',
        maxBuffer: 2 ** 26,
    });
    try {
        git(['init', '--bare']);
        const answer = git(['--work-tree', root, 'check-attr', '-z', '--stdin', 'export-ignore'], paths.flatMap(withParents).join('\0'));
        const ignored = new Set(answer.split('\0').filter((_, at, fields) => at % 3 === 0 && fields[at + 2] === 'set'));
        return paths.filter((path) => !withParents(path).some((part) => ignored.has(part)));
    }
    catch {
        return undefined;
    }
    finally {
        (0,files/* removeFolder */.v$)(repository);
    }
}
function shippingWarnings(suite, solutions) {
    const warnings = [];
    const inRepo = (solutions?.listing.files ?? []).filter(({ source }) => (0,files/* isInside */.FK)(source, suite.root));
    const names = inRepo.map(({ source }) => (0,source_suite/* nameInRepo */.X7)(suite, source));
    const shipped = names.length > 0 ? archived(suite.root, names) : [];
    if (!shipped)
        warnings.push('Git could not be run, so it is not known whether the model solutions would ship in a release.');
    else if (shipped[0]) {
        warnings.push(`Model solutions would ship to students in the release: ${(0,common_text/* listOf */.c3)(shipped, 'and', 3)}. Add the line "/${shipped[0].split('/')[0]} export-ignore" to .gitattributes.`);
    }
    const stems = new Set(suite.tests.map(({ stem }) => stem));
    const beside = (0,source_suite/* filesUnder */.mz)(suite.testsFolder)
        .filter((path) => stems.has((0,submission/* stemOf */.Vc)((0,external_node_path_.basename)(path))) && path.endsWith('.py'))
        .map((path) => (0,source_suite/* nameInRepo */.X7)(suite, path))
        .filter((name) => !names.includes(name));
    if (beside.length > 0) {
        warnings.push(`These look like model solutions, and would ship to students with the tests, where their code can read them: ${(0,common_text/* listOf */.c3)(beside)}.`);
    }
    return warnings;
}

;// CONCATENATED MODULE: ./src/teach/verify.ts
// `checkpy-teach verify`: try a test repo before students meet it.


















const OPTIONS = { ...teach_options/* ENGINE */.T2, solutions: { type: 'string' }, repeat: { type: 'string' } };
async function verify(host, args) {
    const { values, folder, selection } = (0,teach_options/* readCommand */.UK)(args, OPTIONS);
    const repeat = (0,options/* parseCount */.zq)('--repeat', values.repeat ?? '3', 1);
    const suite = await (0,obtain/* obtainSuite */.iE)((0,spec/* parseSpec */.F)(values.tests ?? folder ?? '.', host, true), (0,teach_options/* accessOf */.YK)(host, values['gh-auth']));
    const solutionsFolder = values.solutions ? (0,external_node_path_.resolve)(host.cwd, values.solutions) : (0,external_node_path_.join)(suite.root, source_suite/* SOLUTIONS */.Jt);
    if (values.solutions && !(0,files/* isFolder */.lQ)(solutionsFolder))
        throw new errors/* SetupError */.w3(`There is no folder ${solutionsFolder} with model solutions.`);
    const solutions = (0,files/* isFolder */.lQ)(solutionsFolder) ? (0,grader/* submissionAt */.Q)(solutionsFolder, suite) : undefined;
    const chosen = (0,plan/* checkTested */.CV)(suite, (0,plan/* plan */.et)(suite, selection, () => false, selection.files.length > 0 ? plan/* refuseAmbiguity */.ib : () => undefined));
    const tests = selection.files.length > 0 ? chosen.flatMap(({ test }) => test ?? []) : (0,plan/* testsIn */.pu)(suite, selection.module);
    const engine = (0,teach_options/* engineOf */.ky)(values, [solutionsFolder], host);
    const verifier = new Verifier(await grader/* Grader */.S.open(suite, engine, host), solutions, repeat);
    const findings = [];
    let shown = 0;
    await (0,collections/* forEachAtMost */.rO)(engine.jobs, tests, async (test, index) => {
        findings[index] = await verifier.check(test);
        for (let next = findings[shown]; next; next = findings[++shown]) {
            (0,teach_options/* say */.cv)(host, linesOf((0,source_suite/* nameInRepo */.X7)(suite, tests[shown]?.path ?? ''), next));
        }
    });
    const shipping = shippingWarnings(suite, solutions);
    for (const warning of shipping)
        (0,teach_options/* say */.cv)(host, `Warning: ${warning}`);
    const problems = findings.flatMap((each) => each.problems).length;
    const warnings = findings.flatMap((each) => each.warnings).length + shipping.length;
    (0,teach_options/* say */.cv)(host, `\nChecked ${(0,common_text/* count */.U9)(tests.length, 'test file')}: ${(0,common_text/* count */.U9)(problems, 'problem')}, ${(0,common_text/* count */.U9)(warnings, 'warning')}.`);
    return problems > 0 ? errors/* EXIT */.dc.belowMinimum : errors/* EXIT */.dc.graded;
}
function linesOf(name, { problems, warnings, score }) {
    const face = problems.length > 0 ? ':(' : warnings.length > 0 ? ':|' : ':)';
    const details = [...problems, ...warnings.map((warning) => `Warning: ${warning}`)];
    return [
        `${face} ${name}${score ? ` (model solution: ${score})` : ''}`,
        ...details.map((detail) => (0,common_text/* indent */.pZ)(detail, '   ')),
    ].join('\n');
}
function faultsOf({ status, problem, tests }) {
    const messages = problem
        ? [problem.message]
        : tests.filter((test) => test.status === 'error').map(({ message }) => message);
    return status === 'error'
        ? [...new Set(messages)].map((message) => message.replace(test_results/* NOT_A_STUDENT_FAULT */.BI, '').trimEnd())
        : [];
}
class Verifier {
    grader;
    solutions;
    repeat;
    constructor(grader, solutions, repeat) {
        this.grader = grader;
        this.solutions = solutions;
        this.repeat = repeat;
    }
    async run(submission, wanted, test) {
        const { files } = await this.grader.grade(submission, [{ wanted, test }], {
            outputLimit: 1,
            withTracebacks: false,
        });
        return files[0];
    }
    async runEmpty(test) {
        const folder = (0,external_node_fs_.mkdtempSync)((0,external_node_path_.join)((0,external_node_os_.tmpdir)(), 'checkpy-empty-'));
        try {
            (0,external_node_fs_.writeFileSync)((0,external_node_path_.join)(folder, `${test.stem}.py`), '');
            return await this.run((0,grader/* submissionAt */.Q)(folder, this.grader.suite), test.stem, test);
        }
        finally {
            (0,files/* removeFolder */.v$)(folder);
        }
    }
    async check(test) {
        const empty = await this.runEmpty(test);
        const findings = { problems: faultsOf(empty), warnings: [] };
        if (findings.problems.length > 0)
            return findings;
        if ((0,results/* totalsOf */.vA)([empty]).percent === 100)
            findings.problems.push(`An empty file gets full points (${(0,phrases/* scoreOf */.uw)(empty)}).`);
        const { solutions } = this;
        const wanted = [external_node_path_.posix.join(test.module, test.stem), test.stem].find((name) => solutions && 'file' in solutions.find(name));
        if (!solutions || !wanted) {
            findings.warnings.push(`There is no model solution: add ${external_node_path_.posix.join(source_suite/* SOLUTIONS */.Jt, test.module, test.stem)}.py.`);
            return findings;
        }
        const runs = [];
        while (runs.length < this.repeat)
            runs.push(await this.run(solutions, wanted, test));
        const found = judgeSolution(runs, empty);
        return { ...found, problems: [...findings.problems, ...found.problems] };
    }
}
function judgeSolution(runs, empty) {
    const worst = runs.reduce((one, other) => (other.points < one.points ? other : one));
    const findings = { problems: faultsOf(worst), warnings: [], score: (0,phrases/* scoreOf */.uw)(worst) };
    if (findings.problems.length > 0)
        return findings;
    if ((0,results/* totalsOf */.vA)([worst]).percent < 100) {
        const failures = worst.tests
            .filter(results/* hasFailed */.WN)
            .map(({ description, message }) => `"${(0,common_text/* oneLine */.TN)(description)}"\n${(0,common_text/* indent */.pZ)(message, '  ')}`);
        findings.problems.push(['The model solution does not get full points.', worst.problem?.message ?? [], failures]
            .flat()
            .join('\n'));
    }
    if (worst.maxPoints !== empty.maxPoints) {
        findings.problems.push(`The maximum depends on the submission: ${worst.maxPoints} for the model solution, ${empty.maxPoints} for an empty file.`);
    }
    worst.tests.forEach(({ description }, index) => {
        const tries = runs.flatMap(({ tests }) => tests[index] ?? []);
        const statuses = tries.map(({ status }) => status);
        if (new Set(statuses).size > 1)
            findings.problems.push(`"${(0,common_text/* oneLine */.TN)(description)}" is flaky. Repeated runs disagree: ${statuses.join(', ')}.`);
        const slow = tries.find(({ status, seconds, limitSeconds }) => status !== 'timeout' && seconds > limitSeconds / 2);
        if (slow) {
            findings.warnings.push(`"${(0,common_text/* oneLine */.TN)(description)}" used ${slow.seconds.toFixed(1)} of its ${slow.limitSeconds} seconds, which is over half. Raise its timeout, or a slower machine may fail it.`);
        }
    });
    return findings;
}


/***/ })

};
;