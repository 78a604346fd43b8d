"use strict";
exports.id = 420;
exports.ids = [420];
exports.modules = {

/***/ 2420:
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

// EXTERNAL MODULE: external "node:util"
var external_node_util_ = __webpack_require__(7975);
// EXTERNAL MODULE: ./src/common/nearest.ts
var nearest = __webpack_require__(7535);
// EXTERNAL MODULE: ./src/report/phrases.ts
var phrases = __webpack_require__(4792);
;// CONCATENATED MODULE: ./src/cli/flags.ts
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
    const advice = (0,nearest/* didYouMean */.a)(`--${name}`, names.map((each) => `--${each}`)) || ` See ${command} --help.`;
    throw new errors/* SetupError */.w3(`There is no option ${(0,common_text/* oneLine */.TN)(dashes + name)}.${advice}`);
}
function readFlags(args, options, command) {
    const end = args.includes('--') ? args.indexOf('--') : args.length;
    const spelled = args.map((arg, at) => (at < end ? spelledOut(arg, options, command) : arg));
    try {
        return (0,external_node_util_.parseArgs)({ args: spelled, options, allowPositionals: true });
    }
    catch (error) {
        throw new errors/* SetupError */.w3(`${(0,common_text/* oneLine */.TN)((0,errors/* messageOf */.bD)(error).split(/\.\s|\n/)[0] ?? '')}. See ${command} --help.`);
    }
}
function tokenOf({ env }, ghAuth) {
    return (ghAuth?.replace(/^[^:]*:/, '') || env.GITHUB_TOKEN || env.GH_TOKEN)?.trim() || undefined;
}
/** In a workflow, what a command prints must not be read as a workflow command. */
function guardingLog(host) {
    if (!host.env.GITHUB_ACTIONS)
        return host;
    const guard = (output) => ({ write: (text) => output.write((0,phrases/* logSafe */.sN)(text)) });
    return { ...host, stdout: guard(host.stdout), stderr: guard(host.stderr) };
}

// EXTERNAL MODULE: ./src/grading/grader.ts + 20 modules
var grading_grader = __webpack_require__(1837);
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
    const host = guardingLog(process);
    try {
        return await dispatch(readFlags(args, OPTIONS, 'checkpy'), host);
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
    const access = { host, warn, token: tokenOf(host, values['gh-auth']) };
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


/***/ })

};
;