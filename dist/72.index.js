"use strict";
exports.id = 72;
exports.ids = [72];
exports.modules = {

/***/ 1916:
/***/ ((__unused_webpack_module, exports) => {

var __webpack_unused_export__;

__webpack_unused_export__ = true;
exports.Io = __webpack_unused_export__ = void 0;
var peq = new Uint32Array(0x10000);
var myers_32 = function (a, b) {
    var n = a.length;
    var m = b.length;
    var lst = 1 << (n - 1);
    var pv = -1;
    var mv = 0;
    var sc = n;
    var i = n;
    while (i--) {
        peq[a.charCodeAt(i)] |= 1 << i;
    }
    for (i = 0; i < m; i++) {
        var eq = peq[b.charCodeAt(i)];
        var xv = eq | mv;
        eq |= ((eq & pv) + pv) ^ pv;
        mv |= ~(eq | pv);
        pv &= eq;
        if (mv & lst) {
            sc++;
        }
        if (pv & lst) {
            sc--;
        }
        mv = (mv << 1) | 1;
        pv = (pv << 1) | ~(xv | mv);
        mv &= xv;
    }
    i = n;
    while (i--) {
        peq[a.charCodeAt(i)] = 0;
    }
    return sc;
};
var myers_x = function (b, a) {
    var n = a.length;
    var m = b.length;
    var mhc = [];
    var phc = [];
    var hsize = Math.ceil(n / 32);
    var vsize = Math.ceil(m / 32);
    for (var i = 0; i < hsize; i++) {
        phc[i] = -1;
        mhc[i] = 0;
    }
    var j = 0;
    for (; j < vsize - 1; j++) {
        var mv_1 = 0;
        var pv_1 = -1;
        var start_1 = j * 32;
        var vlen_1 = Math.min(32, m) + start_1;
        for (var k = start_1; k < vlen_1; k++) {
            peq[b.charCodeAt(k)] |= 1 << k;
        }
        for (var i = 0; i < n; i++) {
            var eq = peq[a.charCodeAt(i)];
            var pb = (phc[(i / 32) | 0] >>> i) & 1;
            var mb = (mhc[(i / 32) | 0] >>> i) & 1;
            var xv = eq | mv_1;
            var xh = ((((eq | mb) & pv_1) + pv_1) ^ pv_1) | eq | mb;
            var ph = mv_1 | ~(xh | pv_1);
            var mh = pv_1 & xh;
            if ((ph >>> 31) ^ pb) {
                phc[(i / 32) | 0] ^= 1 << i;
            }
            if ((mh >>> 31) ^ mb) {
                mhc[(i / 32) | 0] ^= 1 << i;
            }
            ph = (ph << 1) | pb;
            mh = (mh << 1) | mb;
            pv_1 = mh | ~(xv | ph);
            mv_1 = ph & xv;
        }
        for (var k = start_1; k < vlen_1; k++) {
            peq[b.charCodeAt(k)] = 0;
        }
    }
    var mv = 0;
    var pv = -1;
    var start = j * 32;
    var vlen = Math.min(32, m - start) + start;
    for (var k = start; k < vlen; k++) {
        peq[b.charCodeAt(k)] |= 1 << k;
    }
    var score = m;
    for (var i = 0; i < n; i++) {
        var eq = peq[a.charCodeAt(i)];
        var pb = (phc[(i / 32) | 0] >>> i) & 1;
        var mb = (mhc[(i / 32) | 0] >>> i) & 1;
        var xv = eq | mv;
        var xh = ((((eq | mb) & pv) + pv) ^ pv) | eq | mb;
        var ph = mv | ~(xh | pv);
        var mh = pv & xh;
        score += (ph >>> (m - 1)) & 1;
        score -= (mh >>> (m - 1)) & 1;
        if ((ph >>> 31) ^ pb) {
            phc[(i / 32) | 0] ^= 1 << i;
        }
        if ((mh >>> 31) ^ mb) {
            mhc[(i / 32) | 0] ^= 1 << i;
        }
        ph = (ph << 1) | pb;
        mh = (mh << 1) | mb;
        pv = mh | ~(xv | ph);
        mv = ph & xv;
    }
    for (var k = start; k < vlen; k++) {
        peq[b.charCodeAt(k)] = 0;
    }
    return score;
};
var distance = function (a, b) {
    if (a.length < b.length) {
        var tmp = b;
        b = a;
        a = tmp;
    }
    if (b.length === 0) {
        return a.length;
    }
    if (a.length <= 32) {
        return myers_32(a, b);
    }
    return myers_x(a, b);
};
exports.Io = distance;
var closest = function (str, arr) {
    var min_distance = Infinity;
    var min_index = 0;
    for (var i = 0; i < arr.length; i++) {
        var dist = distance(str, arr[i]);
        if (dist < min_distance) {
            min_distance = dist;
            min_index = i;
        }
    }
    return arr[min_index];
};
__webpack_unused_export__ = closest;


/***/ }),

/***/ 5377:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   B9: () => (/* binding */ tokenOf),
/* harmony export */   We: () => (/* binding */ guardingLog),
/* harmony export */   uW: () => (/* binding */ readFlags)
/* harmony export */ });
/* harmony import */ var node_util__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(7975);
/* harmony import */ var node_util__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_util__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var _common_errors__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(1922);
/* harmony import */ var _common_nearest__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(7535);
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_4__ = __webpack_require__(2450);
/* harmony import */ var _report_phrases__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(4792);
// Read a command's flags, and say plainly what is wrong with them.





/** As in CheckPy, a long name takes one dash or two, and may be cut short while it is unique. */
function spelledOut(arg, options, command) {
    const [, dashes, name = '', value = ''] = /^(--?)([a-z][\w-]*)(=.*)?$/is.exec(arg) ?? [];
    if (!dashes)
        return arg;
    const names = Object.keys(options);
    const short = dashes === '-' ? names.find((each) => options[each]?.short === name) : undefined;
    const [long, other] = names.filter((each) => each.startsWith(name));
    const chosen = short ?? (names.includes(name) ? name : other ? undefined : long);
    if (chosen)
        return `--${chosen}${value}`;
    if (dashes === '-' &&
        Object.values(options).some((each) => each.short === name[0] && each.type === 'string'))
        return arg;
    const advice = (0,_common_nearest__WEBPACK_IMPORTED_MODULE_2__/* .didYouMean */ .a)(`--${name}`, names.map((each) => `--${each}`)) || ` See ${command} --help.`;
    throw new _common_errors__WEBPACK_IMPORTED_MODULE_1__/* .SetupError */ .w3(`There is no option ${(0,_common_text__WEBPACK_IMPORTED_MODULE_4__/* .oneLine */ .TN)(dashes + name)}.${advice}`);
}
function readFlags(args, options, command) {
    const end = args.includes('--') ? args.indexOf('--') : args.length;
    const spelled = args.map((arg, at) => (at < end ? spelledOut(arg, options, command) : arg));
    try {
        return (0,node_util__WEBPACK_IMPORTED_MODULE_0__.parseArgs)({ args: spelled, options, allowPositionals: true, tokens: true });
    }
    catch (error) {
        throw new _common_errors__WEBPACK_IMPORTED_MODULE_1__/* .SetupError */ .w3(`${(0,_common_text__WEBPACK_IMPORTED_MODULE_4__/* .oneLine */ .TN)((0,_common_errors__WEBPACK_IMPORTED_MODULE_1__/* .messageOf */ .bD)(error).split(/\.\s|\n/)[0] ?? '')}. See ${command} --help.`);
    }
}
function tokenOf({ env }, ghAuth) {
    return (ghAuth?.replace(/^[^:]*:/, '') || env.GITHUB_TOKEN || env.GH_TOKEN)?.trim() || undefined;
}
/** In a workflow, what a command prints must not be read as a workflow command. */
function guardingLog(host) {
    if (!host.env.GITHUB_ACTIONS)
        return host;
    const guard = (output) => ({ write: (text) => output.write((0,_report_phrases__WEBPACK_IMPORTED_MODULE_3__/* .logSafe */ .sN)(text)) });
    return { ...host, stdout: guard(host.stdout), stderr: guard(host.stderr) };
}


/***/ }),

/***/ 6072:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

// ESM COMPAT FLAG
__webpack_require__.r(__webpack_exports__);

// EXPORTS
__webpack_require__.d(__webpack_exports__, {
  run: () => (/* binding */ run)
});

// EXTERNAL MODULE: external "node:path"
var external_node_path_ = __webpack_require__(6760);
// EXTERNAL MODULE: ./src/common/errors.ts
var errors = __webpack_require__(1922);
// EXTERNAL MODULE: ./src/common/text.ts
var common_text = __webpack_require__(2450);
// EXTERNAL MODULE: ./src/common/version.ts + 1 modules
var version = __webpack_require__(1176);
// EXTERNAL MODULE: ./src/grading/options.ts
var options = __webpack_require__(2638);
// EXTERNAL MODULE: external "node:fs"
var external_node_fs_ = __webpack_require__(3024);
// EXTERNAL MODULE: ./src/common/files.ts
var common_files = __webpack_require__(8994);
// EXTERNAL MODULE: ./src/grading/plan.ts
var plan = __webpack_require__(2013);
// EXTERNAL MODULE: ./src/source/obtain.ts
var obtain = __webpack_require__(2024);
// EXTERNAL MODULE: ./src/source/spec.ts
var spec = __webpack_require__(5346);
// EXTERNAL MODULE: ./src/submission/submission.ts + 1 modules
var submission = __webpack_require__(1663);
;// CONCATENATED MODULE: ./src/cli/assignments.ts
// Work out which tests apply here: those of --tests, of the repo's workflow, or stored ones.








async function assignments_open(spec, root, access) {
    if (spec.kind === 'local')
        return (0,obtain/* obtainSuite */.iE)(spec, access, (0,common_files/* realPathOf */.dN)(root));
    return (await __webpack_require__.e(/* import() */ 312).then(__webpack_require__.bind(__webpack_require__, 8312))).openNamed(spec, access);
}
/** The current folder, unless files elsewhere are named. */
function rootFor(files, cwd) {
    const paths = files.map((file) => (0,external_node_path_.resolve)(cwd, file));
    if (paths.every((path) => (0,common_files/* isInside */.FK)(path, cwd)))
        return cwd;
    let root = (0,external_node_path_.dirname)(paths[0] ?? cwd);
    while (!paths.every((path) => (0,common_files/* isInside */.FK)(path, root)) && root !== (0,external_node_path_.dirname)(root))
        root = (0,external_node_path_.dirname)(root);
    return root;
}
function repoWithWorkflows(from) {
    for (let folder = from;; folder = (0,external_node_path_.dirname)(folder)) {
        if ((0,common_files/* isFolder */.lQ)((0,external_node_path_.join)(folder, '.github', 'workflows')))
            return folder;
        if ((0,external_node_fs_.existsSync)((0,external_node_path_.join)(folder, '.git')) || folder === (0,external_node_path_.dirname)(folder))
            return undefined;
    }
}
async function findAssignments({ values, positionals }, access) {
    const { host } = access;
    const root = rootFor(positionals, host.cwd);
    const selection = {
        files: positionals.map((file) => (0,external_node_path_.relative)(root, (0,external_node_path_.resolve)(host.cwd, file))),
        module: values.module?.trim(),
    };
    const here = { root, selection, isFromWorkflow: false };
    if (values.tests !== undefined)
        return [{ ...here, suite: await assignments_open((0,spec/* parseSpec */.F)(values.tests, host, true), root, access) }];
    const repo = repoWithWorkflows(host.cwd);
    const steps = repo ? await (await Promise.all(/* import() */[__webpack_require__.e(815), __webpack_require__.e(293)]).then(__webpack_require__.bind(__webpack_require__, 1293))).gradingSteps(repo, host) : [];
    const ofSteps = [];
    for (const step of steps) {
        ofSteps.push({
            suite: await assignments_open(step.tests, step.path, access),
            root: step.path,
            selection: step.selection,
            isFromWorkflow: true,
        });
    }
    if (ofSteps.length > 0 && positionals.length === 0 && !selection.module)
        return ofSteps;
    const candidates = ofSteps.map((step) => ({
        ...here,
        suite: step.suite,
        selection: { ...selection, module: selection.module ?? step.selection.module },
    }));
    const covers = (file) => candidates.some((each) => tests(each, file));
    if (candidates.length === 0 ||
        !selection.files.every(covers) ||
        !candidates.some(({ suite }) => (0,plan/* hasModule */.RZ)(suite, selection.module))) {
        candidates.push(...(await storedSuites(root, access)).map((suite) => ({ ...here, suite })));
    }
    return divide(candidates, selection, access);
}
function tests({ suite, selection }, file) {
    return (0,plan/* testedStems */.EC)(suite, selection.module).has((0,submission/* stemOf */.Vc)(file));
}
async function storedSuites(root, access) {
    const [{ knownSources }, { openDownloaded }] = await Promise.all([__webpack_require__.e(/* import() */ 244).then(__webpack_require__.bind(__webpack_require__, 3244)), __webpack_require__.e(/* import() */ 312).then(__webpack_require__.bind(__webpack_require__, 8312))]);
    const suites = knownSources(access.host).map(async (source) => {
        try {
            if (source.kind === 'github')
                return [await openDownloaded(source, access)];
            if ((0,common_files/* isFolder */.lQ)(source.path))
                return [await assignments_open(source, root, access)];
            access.warn(`The registered folder ${source.path} is no longer there. checkpy -c forgets it.`);
        }
        catch (error) {
            if (!(error instanceof errors/* SetupError */.w3))
                throw error;
            access.warn(error.message);
        }
        return [];
    });
    return (await Promise.all(suites)).flat();
}
/** Gives each named file to the first suite that has a test for it. */
function divide(candidates, { files, module }, { warn }) {
    const withModule = candidates.filter(({ suite }) => (0,plan/* hasModule */.RZ)(suite, module));
    const first = withModule[0] ?? candidates[0];
    if (!first) {
        throw new errors/* SetupError */.w3("No tests are known yet. Download your course's tests with `checkpy -d owner/repo`, register a folder with `checkpy -r FOLDER`, or name them with --tests.");
    }
    if (files.length === 0)
        return module ? [first] : candidates;
    const owners = files.map((file) => {
        const able = withModule.filter((each) => tests(each, file));
        const sources = [...new Set(able.map(({ suite }) => suite.provenance.source))];
        if (sources.length > 1)
            warn(`${sources.join(' and ')} both have a test for ${file}. Using the first; choose with --tests.`);
        return able[0] ?? first;
    });
    return [...new Set(owners)].map((owner) => ({
        ...owner,
        selection: { ...owner.selection, files: files.filter((_, at) => owners[at] === owner) },
    }));
}

// EXTERNAL MODULE: ./src/cli/flags.ts
var cli_flags = __webpack_require__(5377);
// EXTERNAL MODULE: ./src/grading/grader.ts + 7 modules
var grading_grader = __webpack_require__(2848);
// EXTERNAL MODULE: ./src/grading/output-files.ts
var output_files = __webpack_require__(9573);
// EXTERNAL MODULE: ./src/grading/results.ts
var grading_results = __webpack_require__(3714);
// EXTERNAL MODULE: ./src/report/terminal.ts
var terminal = __webpack_require__(7496);
;// CONCATENATED MODULE: ./src/report/checkpy-json.ts

function entryOf({ status, description, message, exception, output }) {
    const passed = status === 'skipped' ? null : status === 'passed';
    return { passed, description, message, exception: exception ?? 'None', output };
}
function checkpyJson(files) {
    return files.map((file) => {
        const shown = file.tests.filter(({ hidden }) => !hidden);
        const passed = shown.filter(({ status }) => status === 'passed').length;
        return {
            name: file.name,
            nTests: file.declaredTests,
            nPassed: passed,
            nFailed: shown.length - passed,
            nRun: shown.length,
            output: (0,terminal/* fileEntries */.fL)(file, terminal/* plain */.pj),
            results: shown.map(entryOf),
        };
    });
}

// EXTERNAL MODULE: ./src/common/collections.ts
var collections = __webpack_require__(4832);
;// CONCATENATED MODULE: ./src/report/junit.ts


const ELEMENTS = { passed: '', failed: 'failure', timeout: 'failure', skipped: 'skipped', error: 'error' };
function escaped(text) {
    return (0,common_text/* printable */.g$)(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
function attributes(values) {
    return Object.entries(values)
        .flatMap(([name, value]) => value === undefined ? [] : ` ${name}="${escaped(`${value}`).replaceAll('\n', '&#10;')}"`)
        .join('');
}
/** A missing file must fail a build, so its problem is a case of its own. */
function casesOf({ name, problem, status, tests }) {
    if (!problem)
        return tests;
    const verdict = status === 'error' ? 'error' : 'failed';
    return [
        { ...problem, description: `${name} can be tested`, status: verdict, seconds: 0, output: '' },
        ...tests,
    ];
}
function countsOf(cases) {
    const having = (element) => cases.filter(({ status }) => ELEMENTS[status] === element).length;
    const time = (0,collections/* sum */.cz)(cases.map(({ seconds }) => seconds)).toFixed(3);
    return {
        tests: cases.length,
        failures: having('failure'),
        errors: having('error'),
        skipped: having('skipped'),
        time,
    };
}
function caseXml({ description, status, message, seconds, output, location }, file) {
    const element = ELEMENTS[status];
    const where = { file: location?.file ?? file.path ?? undefined, line: location?.line };
    return [
        `    <testcase${attributes({ name: description, classname: file.name, time: seconds.toFixed(3), ...where })}>`,
        element &&
            `      <${element}${attributes({ message: message.split('\n')[0] })}>${escaped(message)}</${element}>`,
        output && `      <system-out>${escaped(output)}</system-out>`,
        '    </testcase>',
    ]
        .filter(Boolean)
        .join('\n');
}
function junitOf({ files }) {
    const suites = files.flatMap((file) => [
        `  <testsuite${attributes({ name: file.name, ...countsOf(casesOf(file)) })}>`,
        '    <properties>',
        `      <property${attributes({ name: 'points', value: file.points })}/>`,
        `      <property${attributes({ name: 'maxPoints', value: file.maxPoints })}/>`,
        '    </properties>',
        ...casesOf(file).map((each) => caseXml(each, file)),
        '  </testsuite>',
    ]);
    const all = attributes({ name: 'checkpy', ...countsOf(files.flatMap(casesOf)), skipped: undefined });
    return [
        '<?xml version="1.0" encoding="UTF-8"?>',
        `<testsuites${all}>`,
        ...suites,
        '</testsuites>',
        '',
    ].join('\n');
}

// EXTERNAL MODULE: ./src/report/phrases.ts
var phrases = __webpack_require__(4792);
;// CONCATENATED MODULE: ./src/cli/grade.ts
// Grade once, and print and write what was asked for.












async function gradeAll(assignments, { values }, { host, warn }) {
    const sandbox = values.classroom50 ? 'required' : (0,options/* parseSandbox */.L6)(values.sandbox, 'auto');
    const detail = {
        outputLimit: (0,options/* parseCount */.zq)('--output-limit', values['output-limit'] ?? `${options/* DEFAULT_OUTPUT_LIMIT */.Mg}`, 0),
        withTracebacks: values.dev ?? false,
        saveFigure: values.report ? (0,output_files/* figureSaver */.k)((0,external_node_path_.resolve)(host.cwd, values.report)) : undefined,
    };
    const goOn = (message, chosen) => warn(`${message} Using ${chosen}.`);
    const planned = assignments.map(({ suite, root, selection, isFromWorkflow }) => {
        const submission = (0,grading_grader/* submissionAt */.Q)(root, suite);
        const onAmbiguity = isFromWorkflow || values.classroom50 ? plan/* refuseAmbiguity */.ib : goOn;
        const tasks = (0,plan/* plan */.et)(suite, selection, (stem) => submission.has(stem), onAmbiguity);
        const notices = selection.module || selection.files.length > 0 ? [] : (0,plan/* overlooked */.LV)(suite, submission);
        return { suite, submission, tasks, notices };
    });
    const parts = [];
    const paint = (0,terminal/* paintFor */.ev)(host.stdout, host.env);
    for (const { suite, submission, tasks } of planned.filter((each) => each.tasks.length > 0)) {
        const say = (message) => host.stderr.write(`${message}\n`);
        const grader = await grading_grader/* Grader */.S.open(suite, { python: values.python, sandbox, secret: [submission.root], say }, host);
        const printer = values.json || values.silent ? {} : new terminal/* LivePrinter */.Ln((text) => host.stdout.write(text), paint);
        try {
            parts.push(await grader.grade(submission, tasks, detail, printer));
        }
        finally {
            void grader.close();
        }
    }
    const [first] = parts;
    const [wanted] = planned;
    if (!first)
        throw wanted ? (0,plan/* nothingToGrade */.w0)(wanted.suite, wanted.submission) : new Error('no assignment');
    const files = parts.flatMap((part) => part.files);
    return { ...first, ...(0,grading_results/* totalsOf */.vA)(files), files, notices: planned.flatMap(({ notices }) => notices) };
}
/** Gives the exit status. */
function conclude(results, { values }, { host, warn }) {
    const paint = (0,terminal/* paintFor */.ev)(host.stdout, host.env);
    // As an escape, "##[" is the same JSON, but no command in a workflow's log.
    if (values.json)
        host.stdout.write((0,common_files/* toJson */.aB)(checkpyJson(results.files)).replaceAll('##[', '#\\u0023['));
    else if (!values.silent) {
        const notes = results.notices.map((notice) => `Note: ${notice}`);
        const origin = results.tests.sha ? [paint('faint', (0,phrases/* testsLine */.M3)(results.tests))] : [];
        host.stdout.write(`${[...notes, (0,terminal/* scoreLine */.VH)(results, paint), ...origin].join('\n')}\n`);
    }
    const weakness = (0,phrases/* sandboxNotice */.UB)(results.sandbox);
    if (weakness && results.sandbox.mode !== 'off' && !values.silent)
        warn(weakness);
    if (values.report)
        (0,output_files/* writeResults */.K)((0,external_node_path_.resolve)(host.cwd, values.report), results);
    if (values.junit)
        (0,common_files/* writeAtomically */.vK)((0,external_node_path_.resolve)(host.cwd, values.junit), junitOf(results));
    if (!results.complete)
        return errors/* EXIT */.dc.couldNotGrade;
    return (0,grading_results/* meetsMinimum */.J)(results, (0,options/* parseMinScore */.iD)(values['min-score'], 0)) ? errors/* EXIT */.dc.graded : errors/* EXIT */.dc.belowMinimum;
}

;// CONCATENATED MODULE: ./src/cli/options.ts
const OPTIONS = {
    module: { type: 'string', short: 'm' },
    download: { type: 'string', short: 'd' },
    register: { type: 'string', short: 'r' },
    update: { type: 'boolean', short: 'u' },
    list: { type: 'boolean', short: 'l' },
    clean: { type: 'boolean', short: 'c' },
    dev: { type: 'boolean' },
    silent: { type: 'boolean' },
    json: { type: 'boolean' },
    'gh-auth': { type: 'string' },
    'output-limit': { type: 'string' },
    tests: { type: 'string' },
    python: { type: 'string' },
    sandbox: { type: 'string' },
    'min-score': { type: 'string' },
    report: { type: 'string' },
    junit: { type: 'string' },
    classroom50: { type: 'boolean' },
    watch: { type: 'boolean' },
    version: { type: 'boolean' },
    help: { type: 'boolean', short: 'h' },
};
const HELP = `Usage: checkpy [files...] [options]

Tests your Python files with your course's tests.

Examples:
  checkpy                       In an assignment repo: grade as the next push will
  checkpy -d owner/repo         Download a course's tests (once)
  checkpy hello                 Test hello.py or hello.ipynb
  checkpy hello --watch         Test it again on every save
  checkpy -m week1              Test every file of the module week1
  checkpy --tests ../course     Use the tests in a folder

What to test:
  files...                      The extension is optional. Default: every file with a test
  -m, --module NAME             A folder of tests, by name or path
  --tests TESTS                 owner/repo[@ref], a GitHub URL or a folder, for this run only
  --watch                       Test again whenever a file is saved

Your courses' tests:
  -d, --download REPO           Download owner/repo[@ref], and keep it up to date
  -r, --register FOLDER         Use the tests in a folder from now on
  -u, --update                  Update the downloaded tests now
  -l, --list                    List the known tests
  -c, --clean                   Remove the downloaded tests
  --gh-auth USER:TOKEN          For a private repo; or set GITHUB_TOKEN or GH_TOKEN

Output:
  --dev                         Add full tracebacks
  --silent                      Print no results
  --json                        Print the results in CheckPy's JSON
  --output-limit N              Characters of output kept for each test (1000; 0 for all)
  --report FILE                 Write the results file
  --junit FILE                  Write JUnit XML
  --classroom50                 Write Classroom 50's result.json and release-body.md
  --min-score PERCENT           Exit with 1 below this score (default 0)

Running:
  --python PATH                 The interpreter (default python3)
  --sandbox required|auto|off   Default auto
  --version, -h, --help

Exit status: 0 graded, 1 below --min-score, 2 could not grade.
`;

;// CONCATENATED MODULE: ./src/cli/run.ts









async function run(process, args) {
    const host = (0,cli_flags/* guardingLog */.We)(process);
    try {
        return await dispatch((0,cli_flags/* readFlags */.uW)(args, OPTIONS, 'checkpy'), host);
    }
    catch (error) {
        if (args.includes('--json'))
            host.stdout.write('[]\n');
        return complain(error, host);
    }
}
function complain(error, host) {
    host.stderr.write(`:S ${(0,common_text/* printable */.g$)((0,errors/* explainFatal */.ip)(error))}\n`);
    return errors/* EXIT */.dc.couldNotGrade;
}
async function dispatch(flags, host) {
    const { values } = flags;
    if (values.help || values.version) {
        host.stdout.write(values.help ? HELP : `${version/* VERSION */.x}\n`);
        return errors/* EXIT */.dc.graded;
    }
    const warn = (message) => host.stderr.write(`Warning: ${(0,common_text/* printable */.g$)(message)}\n`);
    const access = { host, warn, token: (0,cli_flags/* tokenOf */.B9)(host, values['gh-auth']) };
    if ([values.download, values.register, values.update, values.list, values.clean].some((flag) => flag !== undefined)) {
        return (await __webpack_require__.e(/* import() */ 363).then(__webpack_require__.bind(__webpack_require__, 5363))).manage(flags, access);
    }
    (0,options/* parseMinScore */.iD)(values['min-score'], 0); // refuse a slip before grading rather than after
    if (values.classroom50) {
        return (await __webpack_require__.e(/* import() */ 165).then(__webpack_require__.bind(__webpack_require__, 1165))).forClassroom50(host, async () => {
            const results = await gradeAll(await findAssignments(flags, access), flags, access);
            conclude(results, flags, access);
            return results;
        });
    }
    const assignments = await findAssignments(flags, access);
    const gradeOnce = async () => conclude(await gradeAll(assignments, flags, access), flags, access);
    if (!values.watch)
        return gradeOnce();
    const outputs = [values.report, values.junit].flatMap((path) => (path ? (0,external_node_path_.resolve)(host.cwd, path) : []));
    return (await __webpack_require__.e(/* import() */ 885).then(__webpack_require__.bind(__webpack_require__, 8885))).watch(assignments, outputs, async () => {
        if (host.stdout.isTTY)
            host.stdout.write('\x1b[2J\x1b[H');
        await gradeOnce().catch((error) => complain(error, host));
        host.stderr.write('\nWatching for changes. Press Ctrl-C to stop.\n');
    });
}


/***/ }),

/***/ 7535:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   a: () => (/* binding */ didYouMean),
/* harmony export */   q: () => (/* binding */ nearestName)
/* harmony export */ });
/* harmony import */ var fastest_levenshtein__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(1916);

/** The name that `wanted` is most likely a slip for, if any is close. */
function nearestName(wanted, names) {
    const plain = (name) => name.toLowerCase().replace(/[_\s-]/g, '');
    const sorted = (name) => plain(name).split('').sort().join('');
    let best;
    let bestDistance = Math.min(2, Math.floor(wanted.length / 3)) + 1;
    for (const name of names) {
        if (name === wanted)
            continue;
        const edits = (0,fastest_levenshtein__WEBPACK_IMPORTED_MODULE_0__/* .distance */ .Io)(plain(wanted), plain(name));
        const isSwap = edits === 2 && wanted.length > 2 && sorted(wanted) === sorted(name);
        const found = isSwap ? 0.9 : edits;
        if (found < bestDistance)
            [best, bestDistance] = [name, found];
    }
    return best;
}
function didYouMean(wanted, names) {
    const near = nearestName(wanted, names);
    return near ? ` Did you mean ${near}?` : '';
}


/***/ }),

/***/ 2450:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   AE: () => (/* binding */ shortenToBytes),
/* harmony export */   HH: () => (/* binding */ byCodePoint),
/* harmony export */   T6: () => (/* binding */ CUT),
/* harmony export */   TN: () => (/* binding */ oneLine),
/* harmony export */   U9: () => (/* binding */ count),
/* harmony export */   Vg: () => (/* binding */ escapeCharacter),
/* harmony export */   c3: () => (/* binding */ listOf),
/* harmony export */   dp: () => (/* binding */ byteLength),
/* harmony export */   g$: () => (/* binding */ printable),
/* harmony export */   ix: () => (/* binding */ megabytes),
/* harmony export */   ml: () => (/* binding */ shorten),
/* harmony export */   pZ: () => (/* binding */ indent)
/* harmony export */ });
/** Marks where text was left out. No program is likely to print it. */
const CUT = '⟪…⟫';
// Controls, invisible and direction-changing characters, and halves of surrogate pairs.
const UNPRINTABLE = 
// eslint-disable-next-line no-control-regex
/[\0-\x08\x0b-\x1f\x7f-\x9f\u200b\u200e\u200f\u2028-\u202e\u2060-\u2069\ufeff\ufffe\uffff\p{Cs}]/gu;
function escapeCharacter(character) {
    const code = character.codePointAt(0) ?? 0;
    if (character === '\r')
        return '\\r';
    return code < 256 ? `\\x${hex(code, 2)}` : `\\u${hex(code, 4)}`;
}
function hex(code, digits) {
    return code.toString(16).padStart(digits, '0');
}
/** Text that cannot steer a terminal or break a file format. Line ends and tabs stay. */
function printable(text) {
    return text.replace(UNPRINTABLE, escapeCharacter);
}
function oneLine(text) {
    return printable(text.replace(/\s*[\r\n]\s*/g, ' ').trim());
}
function shorten(text, length) {
    if (text.length <= length)
        return text;
    return text.slice(0, Math.max(0, length - CUT.length)).replace(/[\ud800-\udbff]$/, '') + CUT;
}
function byteLength(text) {
    return Buffer.byteLength(text);
}
function shortenToBytes(text, bytes) {
    if (byteLength(text) <= bytes)
        return text;
    const head = Buffer.from(text).subarray(0, Math.max(0, bytes - byteLength(CUT)));
    return head.toString().replace(/\ufffd+$/, '') + CUT;
}
function indent(text, prefix) {
    return text.replace(/^(?=.)/gm, prefix);
}
function count(number, noun) {
    return `${String(number).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${number === 1 ? '' : 's'}`;
}
function listOf(items, word = 'and', most = 8) {
    const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
    return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${word} ${shown.at(-1)}`;
}
function megabytes(bytes) {
    return `${Math.round(bytes / 2 ** 20)} MB`;
}
/** The same order on every machine, whatever its locale. */
function byCodePoint(one, other) {
    return one < other ? -1 : Number(one > other);
}


/***/ }),

/***/ 1176:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {


// EXPORTS
__webpack_require__.d(__webpack_exports__, {
  x: () => (/* binding */ VERSION)
});

;// CONCATENATED MODULE: ./package.json
const package_namespaceObject = {"rE":"1.0.0"};
;// CONCATENATED MODULE: ./src/common/version.ts

const VERSION = package_namespaceObject.rE;


/***/ }),

/***/ 9573:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   K: () => (/* binding */ writeResults),
/* harmony export */   k: () => (/* binding */ figureSaver)
/* harmony export */ });
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(6760);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_path__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var _common_files__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(8994);
// The results file, with the figures beside it.


function figureSaver(resultsFile) {
    const folder = `${(0,node_path__WEBPACK_IMPORTED_MODULE_0__.basename)(resultsFile, '.json')}-figures`;
    const used = new Set();
    return (png, wanted) => {
        let name = wanted;
        for (let copy = 2; used.has(name); copy++)
            name = `${wanted}-${copy}`;
        used.add(name);
        (0,_common_files__WEBPACK_IMPORTED_MODULE_1__/* .writeAtomically */ .vK)((0,node_path__WEBPACK_IMPORTED_MODULE_0__.join)((0,node_path__WEBPACK_IMPORTED_MODULE_0__.dirname)(resultsFile), folder, `${name}.png`), png);
        return `${folder}/${name}.png`;
    };
}
function writeResults(resultsFile, results) {
    (0,_common_files__WEBPACK_IMPORTED_MODULE_1__/* .writeAtomically */ .vK)(resultsFile, (0,_common_files__WEBPACK_IMPORTED_MODULE_1__/* .toJson */ .aB)(results));
}


/***/ }),

/***/ 4792:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   Gg: () => (/* binding */ titleOf),
/* harmony export */   M3: () => (/* binding */ testsLine),
/* harmony export */   UB: () => (/* binding */ sandboxNotice),
/* harmony export */   ly: () => (/* binding */ STATUS_WORDS),
/* harmony export */   sN: () => (/* binding */ logSafe),
/* harmony export */   uw: () => (/* binding */ scoreOf)
/* harmony export */ });
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(2450);
// The sentences that several reports share.

const STATUS_WORDS = {
    passed: 'Passed',
    failed: 'Failed',
    skipped: 'Not run',
    timeout: 'Timed out',
    error: 'Could not test',
};
function scoreOf({ points, maxPoints }) {
    return `${points}/${maxPoints}`;
}
function titleOf(results) {
    const score = `${scoreOf(results)} points`;
    return results.complete ? score : `Could not grade everything (${score} so far)`;
}
function testsLine({ source, ref, sha }) {
    const version = sha ? `${ref === sha ? '' : `@${ref}`} (commit ${sha})` : '';
    return (0,_common_text__WEBPACK_IMPORTED_MODULE_0__/* .oneLine */ .TN)(`Tests: ${source}${version}`);
}
/** Undefined if the whole promise was kept. */
function sandboxNotice({ level, reason, limits, landlockAbi, seccomp, }) {
    if (level === 'full')
        return undefined;
    const kept = [landlockAbi > 0 && 'file rules', seccomp && 'system-call rules', limits && 'resource limits'];
    const inForce = [...kept, 'a private copy', 'time limits'].filter(Boolean).join(', ');
    return `The code ran without the full sandbox, since ${reason}. In force: ${inForce}.`;
}
/** Keeps text from being read as a workflow command in the log of GitHub Actions. */
function logSafe(text) {
    return text.replaceAll('##[', '## [').replace(/^([^\S\n]*):(?=:)/gm, '$1: ');
}


/***/ }),

/***/ 7496:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   Ln: () => (/* binding */ LivePrinter),
/* harmony export */   VH: () => (/* binding */ scoreLine),
/* harmony export */   ev: () => (/* binding */ paintFor),
/* harmony export */   fL: () => (/* binding */ fileEntries),
/* harmony export */   pj: () => (/* binding */ plain)
/* harmony export */ });
/* unused harmony exports headerOf, testEntries */
/* harmony import */ var _common_collections__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(4832);
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(2450);
/* harmony import */ var _grading_results__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(3714);
/* harmony import */ var _phrases__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(4792);
// CheckPy's smiley lines.




const COLOURS = { red: 31, green: 32, yellow: 33, cyan: 36, bold: 1, faint: 2 };
const plain = (_, text) => text;
function paintFor(output, env) {
    const isForced = Boolean(env.FORCE_COLOR) && env.FORCE_COLOR !== '0';
    const hasColour = !env.NO_COLOR && (isForced || (output.isTTY && env.TERM !== 'dumb'));
    return hasColour ? (colour, text) => `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : plain;
}
const FACES = {
    passed: [':)', 'green'],
    failed: [':(', 'red'],
    timeout: [':(', 'red'],
    skipped: [':|', 'yellow'],
    error: [':S', 'yellow'],
};
const below = (text) => (text ? `\n${(0,_common_text__WEBPACK_IMPORTED_MODULE_2__/* .indent */ .pZ)(text, '   ')}` : '');
function headerOf(name, paint) {
    return paint('cyan', `Testing: ${(0,_common_text__WEBPACK_IMPORTED_MODULE_2__/* .oneLine */ .TN)(name)}`);
}
/** One entry for each test that is not hidden. */
function testEntries(tests, paint) {
    const firstWith = new Map();
    return tests
        .filter(({ hidden }) => !hidden)
        .map((test) => {
        const [face, colour] = FACES[test.status];
        const earlier = (0,_grading_results__WEBPACK_IMPORTED_MODULE_0__/* .hasFailed */ .WN)(test) && test.message.includes('\n') ? firstWith.get(test.message) : undefined;
        if (!earlier)
            firstWith.set(test.message, test);
        const message = earlier
            ? `The same problem as in "${(0,_common_text__WEBPACK_IMPORTED_MODULE_2__/* .oneLine */ .TN)(earlier.description)}" above.`
            : test.message;
        const heading = `${face} ${test.description.replaceAll('\n', '\n   ')}`;
        return paint(colour, heading) + below(message) + below(test.traceback ?? '');
    });
}
function closingEntries({ tests, problem, notices }, paint) {
    const waiting = problem ? [] : tests.filter(({ hidden, hint }) => hidden && !hint);
    const waits = [...(0,_common_collections__WEBPACK_IMPORTED_MODULE_3__/* .groupBy */ .$z)(waiting, ({ message }) => message)].map(([message, group]) => paint('faint', `   ${(0,_common_text__WEBPACK_IMPORTED_MODULE_2__/* .count */ .U9)(group.length, 'more test')}: ${message.replace(/^N/, 'n')}`));
    const [first = '', ...rest] = problem?.message.split('\n') ?? [];
    const stop = problem ? [paint('yellow', `:S ${first}`) + below(rest.join('\n'))] : [];
    return [...waits, ...stop, ...notices.map((notice) => `Note: ${notice}`)];
}
function fileEntries(file, paint) {
    return [headerOf(file.name, paint), ...testEntries(file.tests, paint), ...closingEntries(file, paint)];
}
function scoreLine(results, paint) {
    return paint('bold', results.complete ? `Score: ${(0,_phrases__WEBPACK_IMPORTED_MODULE_1__/* .titleOf */ .Gg)(results)} (${results.percent}%)` : (0,_phrases__WEBPACK_IMPORTED_MODULE_1__/* .titleOf */ .Gg)(results));
}
/** Prints results as they come, in the order of the files. */
class LivePrinter {
    write;
    paint;
    files = [];
    current = 0;
    printed = 0;
    constructor(write, paint) {
        this.write = write;
        this.paint = paint;
    }
    onTests = (index, name, tests) => {
        this.files[index] = {
            entries: [headerOf(name, this.paint), ...testEntries(tests, this.paint)],
            isDone: false,
        };
        this.flush();
    };
    onFile = (index, file) => {
        this.files[index] = { entries: [...fileEntries(file, this.paint), ''], isDone: true };
        this.flush();
    };
    flush() {
        for (let file = this.files[this.current]; file; file = this.files[this.current]) {
            const fresh = file.entries.slice(this.printed);
            if (fresh.length > 0)
                this.write(`${fresh.join('\n')}\n`);
            this.printed = file.isDone ? 0 : file.entries.length;
            if (!file.isDone)
                return;
            this.current += 1;
        }
    }
}


/***/ })

};
;