"use strict";
exports.id = 211;
exports.ids = [211];
exports.modules = {

/***/ 6941:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   R: () => (/* binding */ fingerprint)
/* harmony export */ });
/* harmony import */ var node_crypto__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(7598);
/* harmony import */ var node_crypto__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_crypto__WEBPACK_IMPORTED_MODULE_0__);

/** A short name for a list of contents. */
function fingerprint(parts) {
    const hash = (0,node_crypto__WEBPACK_IMPORTED_MODULE_0__.createHash)('sha256');
    for (const part of parts)
        hash.update(`${part.length}:`).update(part);
    return hash.digest('hex').slice(0, 32);
}


/***/ }),

/***/ 4018:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   C: () => (/* binding */ readStored)
/* harmony export */ });
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(3024);
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_fs__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var valibot__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(7934);


/** A JSON file of ours, or undefined if it is missing or no longer whole. */
function readStored(path, schema) {
    try {
        return valibot__WEBPACK_IMPORTED_MODULE_1__/* .parse */ .qgA(schema, JSON.parse((0,node_fs__WEBPACK_IMPORTED_MODULE_0__.readFileSync)(path, 'utf8').replace(/^\ufeff/, '')));
    }
    catch {
        return undefined;
    }
}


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

/***/ 4285:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   Oy: () => (/* binding */ fatalMarkdown),
/* harmony export */   R$: () => (/* binding */ SUMMARY_BYTES),
/* harmony export */   RQ: () => (/* binding */ markdownOf),
/* harmony export */   q2: () => (/* binding */ CHECK_SUMMARY_BYTES)
/* harmony export */ });
/* unused harmony exports asText, asBlock */
/* harmony import */ var _common_collections__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(4832);
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(2450);
/* harmony import */ var _grading_results__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(3714);
/* harmony import */ var _phrases__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(4792);
// The job summary, the check's summary and a student's feedback file.




const SUMMARY_BYTES = 1_000_000;
const CHECK_SUMMARY_BYTES = 65_000;
const NOTICE_BYTES = 300;
const ICONS = { passed: '✅', failed: '❌', skipped: '⏭️', timeout: '⏱️', error: '⚠️' };
/** One line that is never markup, a link, a mention, an issue number or an emoji. */
function asText(text) {
    return (0,_common_text__WEBPACK_IMPORTED_MODULE_2__/* .oneLine */ .TN)(text)
        .replace(/[\\`*_[\]|~$!#]/g, '\\$&')
        .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)
        .replace(/@|\\#(?=\d)|:(?=[\w+/-])|\bwww(?=\.)|\bGH-/gi, '$&&#8203;');
}
function asBlock(text) {
    const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
    const fence = '`'.repeat(longest + 1);
    return `${fence}text\n${text}\n${fence}`;
}
function rowsOf(file, width) {
    const tests = file.tests.filter(_grading_results__WEBPACK_IMPORTED_MODULE_0__/* .isWorthListing */ .nr);
    const passed = `${tests.filter(({ status }) => status === 'passed').length} of ${tests.length} passed`;
    const state = { graded: passed, missing: '❌ Not found', error: '⚠️ Could not grade' }[file.status];
    const rowOf = (test) => `| ${asText((0,_common_text__WEBPACK_IMPORTED_MODULE_2__/* .shorten */ .ml)(test.description, width))} | ${ICONS[test.status]} ${_phrases__WEBPACK_IMPORTED_MODULE_1__/* .STATUS_WORDS */ .ly[test.status]} | ${(0,_phrases__WEBPACK_IMPORTED_MODULE_1__/* .scoreOf */ .uw)(test)} |`;
    return [
        `| **${asText(file.name)}** | ${state} | **${(0,_phrases__WEBPACK_IMPORTED_MODULE_1__/* .scoreOf */ .uw)(file)}** |`,
        ...(width > 0 ? tests.map(rowOf) : []),
    ];
}
/** With a `width` of 0, there is a row for each file only. */
function tableOf(results, width) {
    const rows = results.files.flatMap((file) => rowsOf(file, width));
    const total = `| **Total** | | **${(0,_phrases__WEBPACK_IMPORTED_MODULE_1__/* .scoreOf */ .uw)(results)}** |`;
    return ['| Test | Result | Points |', '| :-- | :-- | --: |', ...rows, total].join('\n');
}
function detailsOf(file) {
    const name = asText(file.name);
    const ran = file.tests.filter((test) => !file.problem || !test.hidden);
    const titles = (tests) => asText((0,_common_text__WEBPACK_IMPORTED_MODULE_2__/* .listOf */ .c3)(tests.map(({ description }) => (0,_common_text__WEBPACK_IMPORTED_MODULE_2__/* .shorten */ .ml)(description, 120)), 'and', 3));
    const failures = [...(0,_common_collections__WEBPACK_IMPORTED_MODULE_3__/* .groupBy */ .$z)(ran.filter(_grading_results__WEBPACK_IMPORTED_MODULE_0__/* .hasFailed */ .WN), ({ message }) => message)].map(([message, tests]) => `### ${ICONS[tests[0]?.status ?? 'failed']} ${name}: ${titles(tests)}\n\n${asBlock(message)}`);
    const waiting = ran.filter((test) => test.status === 'skipped' && test.message && (0,_grading_results__WEBPACK_IMPORTED_MODULE_0__/* .isWorthListing */ .nr)(test));
    const waits = [...(0,_common_collections__WEBPACK_IMPORTED_MODULE_3__/* .groupBy */ .$z)(waiting, ({ message }) => message)].map(([message, tests]) => `${ICONS.skipped} **${name}: ${titles(tests)}**<br>${asText(message)}`);
    const praise = ran
        .filter(({ status, message }) => status === 'passed' && message)
        .map((test) => `${ICONS.passed} **${name}: ${titles([test])}**<br>${asText(test.message)}`);
    const icon = file.status === 'error' ? ICONS.error : ICONS.failed;
    const problem = file.problem
        ? [`### ${icon} ${name} could not be tested\n\n${asBlock(file.problem.message)}`]
        : [];
    return [...problem, ...failures, ...waits, ...praise];
}
function markdownOf(results, mostBytes) {
    const percent = results.complete ? ` (${results.percent}%)` : '';
    const fault = results.complete
        ? []
        : [
            '> ⚠️ **The tests or their set-up are at fault, not your code.** These points are not a grade. Please tell your teacher.',
        ];
    const allNotices = [
        ...results.notices,
        ...results.files.flatMap(({ notices }) => notices),
        (0,_phrases__WEBPACK_IMPORTED_MODULE_1__/* .sandboxNotice */ .UB)(results.sandbox) ?? [],
    ].flat();
    const notices = [...new Set(allNotices)].map((notice) => `> **Note:** ${asText(notice)}`);
    const footer = `---\n\n${asText((0,_phrases__WEBPACK_IMPORTED_MODULE_1__/* .testsLine */ .M3)(results.tests))} · Python ${asText(results.python)}`;
    const size = (parts) => (0,_common_text__WEBPACK_IMPORTED_MODULE_2__/* .byteLength */ .dp)(parts.join('\n\n')) + 2;
    const opening = (width) => [
        `## ${(0,_phrases__WEBPACK_IMPORTED_MODULE_1__/* .titleOf */ .Gg)(results)}${percent}`,
        ...fault,
        tableOf(results, width),
    ];
    // Details give way first, then the length of descriptions. Points are never left out.
    const width = [300, 80, 30].find((each) => size([...opening(each), footer]) + NOTICE_BYTES <= mostBytes) ?? 0;
    const parts = opening(width);
    let room = mostBytes - size([...parts, footer]) - NOTICE_BYTES;
    const details = [...notices, ...results.files.flatMap(detailsOf)];
    const kept = details.filter((detail) => size([detail]) <= room && (room -= size([detail])) >= 0);
    const left = details.length - kept.length;
    const trimmed = [left > 0 && (0,_common_text__WEBPACK_IMPORTED_MODULE_2__/* .count */ .U9)(left, 'detail'), width === 0 && 'the rows of single tests'].filter(Boolean);
    const notice = `> **Trimmed** to fit GitHub's size limit. Left out: ${trimmed.join(' and ')}. The log and the results file have everything.`;
    return `${[...parts, ...kept, ...(trimmed.length > 0 ? [notice] : []), footer].join('\n\n')}\n`;
}
function fatalMarkdown(message) {
    return `## Could not grade\n\nNo points were given or withheld.\n\n${asBlock((0,_common_text__WEBPACK_IMPORTED_MODULE_2__/* .shorten */ .ml)(message, 10_000))}\n`;
}


/***/ }),

/***/ 5211:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

// ESM COMPAT FLAG
__webpack_require__.r(__webpack_exports__);

// EXPORTS
__webpack_require__.d(__webpack_exports__, {
  grade: () => (/* binding */ grade)
});

// EXTERNAL MODULE: external "node:fs"
var external_node_fs_ = __webpack_require__(3024);
// EXTERNAL MODULE: external "node:path"
var external_node_path_ = __webpack_require__(6760);
// EXTERNAL MODULE: ./src/common/collections.ts
var collections = __webpack_require__(4832);
// EXTERNAL MODULE: ./src/common/errors.ts
var errors = __webpack_require__(1922);
// EXTERNAL MODULE: ./src/common/files.ts
var files = __webpack_require__(8994);
// EXTERNAL MODULE: ./src/common/hash.ts
var hash = __webpack_require__(6941);
// EXTERNAL MODULE: ./src/common/host.ts
var common_host = __webpack_require__(87);
// EXTERNAL MODULE: ./src/common/text.ts
var common_text = __webpack_require__(2450);
// EXTERNAL MODULE: ./src/grading/grader.ts + 7 modules
var grading_grader = __webpack_require__(2848);
// EXTERNAL MODULE: ./src/grading/options.ts
var options = __webpack_require__(2638);
// EXTERNAL MODULE: ./src/grading/output-files.ts
var output_files = __webpack_require__(9573);
// EXTERNAL MODULE: ./src/grading/plan.ts
var plan = __webpack_require__(2013);
// EXTERNAL MODULE: ./src/report/markdown.ts
var markdown = __webpack_require__(4285);
// EXTERNAL MODULE: ./src/report/phrases.ts
var phrases = __webpack_require__(4792);
// EXTERNAL MODULE: ./src/source/obtain.ts
var obtain = __webpack_require__(2024);
// EXTERNAL MODULE: ./src/source/spec.ts
var spec = __webpack_require__(5346);
// EXTERNAL MODULE: ./src/submission/submission.ts + 1 modules
var submission = __webpack_require__(1663);
// EXTERNAL MODULE: ./src/source/suite.ts
var source_suite = __webpack_require__(7909);
;// CONCATENATED MODULE: ./src/teach/fingerprints.ts
// Everything that a grade depends on, so that only what changed is graded again.





function* contents(files) {
    for (const { path, source } of files)
        yield* [path, (0,external_node_fs_.readFileSync)(source)];
}
function testsKey(suite) {
    const files = (0,source_suite/* readableFolders */.gu)(suite).flatMap(source_suite/* filesUnder */.mz);
    const named = files.map((source) => ({ path: (0,source_suite/* nameInRepo */.X7)(suite, source), source }));
    return (0,hash/* fingerprint */.R)([JSON.stringify(suite.config), (0,hash/* fingerprint */.R)(contents(named))]);
}
/** Installing, upgrading or removing a package changes the entries of its folder. */
function packagesIn(folder) {
    const names = (0,files/* isFolder */.lQ)(folder) ? (0,external_node_fs_.readdirSync)(folder).filter((name) => name !== '__pycache__') : [];
    return names.sort().map((name) => {
        const status = (0,external_node_fs_.statSync)((0,external_node_path_.join)(folder, name), { throwIfNoEntry: false });
        return status?.isFile() ? `${name} ${status.size} ${status.mtimeMs}` : name;
    });
}
function circumstancesKey(grader, tasks, host) {
    const { suite, interpreter } = grader;
    const { sandbox, tests } = grader.resultsOf([]);
    return (0,hash/* fingerprint */.R)([
        JSON.stringify([tasks, sandbox, tests, interpreter]),
        testsKey(suite),
        ...interpreter.searchPath.flatMap(packagesIn),
        (0,hash/* fingerprint */.R)(contents((0,source_suite/* filesUnder */.mz)(host.bundle).map((source) => ({ path: '', source })))),
    ]);
}
function submissionKey({ listing }) {
    const { files, ...rest } = listing;
    return listing.refusal ?? (0,hash/* fingerprint */.R)([JSON.stringify(rest), (0,hash/* fingerprint */.R)(contents(files))]);
}

// EXTERNAL MODULE: ./src/teach/gradebook.ts + 3 modules
var gradebook = __webpack_require__(8603);
// EXTERNAL MODULE: ./src/teach/options.ts
var teach_options = __webpack_require__(1447);
;// CONCATENATED MODULE: ./src/teach/progress.ts
const BAR_WIDTH = 24;
const REDRAW_MILLISECONDS = 100;
const LINE_MILLISECONDS = 10_000;
function duration(seconds) {
    return seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
}
/** A bar on a terminal, and plain lines elsewhere. */
class Progress {
    total;
    host;
    done = 0;
    reused = 0;
    startedAt = performance.now();
    shownAt = 0;
    shownTenth = 0;
    hasBar;
    constructor(total, host) {
        this.total = total;
        this.host = host;
        this.hasBar = Boolean(host.stderr.isTTY) && !host.env.CI && host.env.TERM !== 'dumb';
        if (this.hasBar)
            this.show();
    }
    advance(wasReused) {
        this.done += 1;
        this.reused += Number(wasReused);
        const tenth = Math.floor((10 * this.done) / this.total);
        const waited = performance.now() - Math.max(this.shownAt, this.startedAt);
        if (tenth === this.shownTenth && waited < (this.hasBar ? REDRAW_MILLISECONDS : LINE_MILLISECONDS))
            return;
        this.shownTenth = tenth;
        this.show();
    }
    show() {
        const { done, total, reused, host } = this;
        this.shownAt = performance.now();
        // Students whose results were still there take no time, and say nothing of the rest.
        const secondsEach = (this.shownAt - this.startedAt) / 1000 / (done - reused);
        const left = done > reused && done < total ? `, ${duration(secondsEach * (total - done))} left` : '';
        const filled = Math.round((BAR_WIDTH * done) / Math.max(total, 1));
        const bar = `[${'#'.repeat(filled)}${'-'.repeat(BAR_WIDTH - filled)}]`;
        if (!this.hasBar)
            host.stderr.write(`Graded ${done}/${total}${left}\n`);
        else
            host.stderr.write(`\r${bar} ${done}/${total}${left}\x1b[K${done === total ? '\n' : ''}`);
    }
}

// EXTERNAL MODULE: external "node:timers/promises"
var promises_ = __webpack_require__(8500);
;// CONCATENATED MODULE: ./src/teach/roster.ts
// Who is in the class, and where each one's work is.









/** The top folders that Classroom 50's and GitHub Classroom's downloads make. */
const BULK_DOWNLOAD = /(_submissions_\d{4}_[\d_T]+|-submissions)$/;
/** GitHub allows 900 reads a minute. */
const REQUESTS_A_MINUTE = 800;
function enrol(students) {
    const alike = (0,collections/* groupBy */.$z)(students, ({ name }) => name.toLowerCase());
    return students
        .sort((one, other) => (0,common_text/* byCodePoint */.HH)(one.name, other.name))
        .map((student, index) => {
        const { name } = student;
        const isUnique = alike.get(name.toLowerCase())?.length === 1;
        const isSafe = /^\w([\w.-]{0,80}\w)?$/.test(name) && !/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name);
        const tail = (0,hash/* fingerprint */.R)([name, isUnique ? '' : `${index}`]).slice(0, 8);
        return {
            ...student,
            slug: isSafe && isUnique ? name : `${name.replace(/\W+/g, '_').slice(0, 60)}-${tail}`,
        };
    });
}
/** `foreign` holds folders that may lie among the submissions, but are none. */
function studentsIn(folder, prefix, foreign) {
    const root = (0,files/* realPathOf */.dN)(folder);
    if (!root || !(0,files/* isFolder */.lQ)(root))
        throw new errors/* SetupError */.w3(`There is no folder ${(0,common_text/* oneLine */.TN)(folder)}: name the one that holds a folder for each student.`);
    const folders = (0,external_node_fs_.readdirSync)(root, { withFileTypes: true })
        .filter((entry) => entry.isDirectory() || (0,files/* isFolder */.lQ)((0,external_node_path_.join)(root, entry.name)))
        .filter(({ name }) => !/^(\.|__MACOSX$)/.test(name))
        .map(({ name }) => (0,external_node_path_.join)(root, name))
        .filter((path) => !foreign.some((other) => (0,files/* isInside */.FK)(other, path)));
    const [only, second] = folders;
    if (only && !second && BULK_DOWNLOAD.test(only))
        return studentsIn(only, prefix, foreign);
    const students = folders
        .filter((path) => (0,external_node_path_.basename)(path).startsWith(prefix) && (0,external_node_path_.basename)(path) !== prefix)
        .map((path) => ({
        name: (0,external_node_path_.basename)(path).slice(prefix.length),
        locate: () => Promise.resolve({ folder: path }),
    }));
    if (students.length > 0)
        return enrol(students);
    throw new errors/* SetupError */.w3(`${root} has no subfolders${prefix && ` that start with "${(0,common_text/* oneLine */.TN)(prefix)}"`}: each student's work must be in a folder of its own.`);
}
async function studentsOf(org, prefix, access) {
    const { headOf, listRepos } = await Promise.all(/* import() */[__webpack_require__.e(752), __webpack_require__.e(59), __webpack_require__.e(362)]).then(__webpack_require__.bind(__webpack_require__, 697));
    const { downloadCommit } = await Promise.all(/* import() */[__webpack_require__.e(752), __webpack_require__.e(697), __webpack_require__.e(441)]).then(__webpack_require__.bind(__webpack_require__, 2441));
    const repos = await listRepos(org, prefix, access);
    if (repos.length === 0) {
        throw new errors/* SetupError */.w3(`${(0,common_text/* oneLine */.TN)(org)} has no repository that starts with "${(0,common_text/* oneLine */.TN)(prefix)}": check the prefix, and that GITHUB_TOKEN can see private repositories.`);
    }
    const cache = (0,common_host/* cacheFolder */.nF)(access.host, 'submissions');
    const nothing = (0,external_node_path_.join)(cache, 'empty');
    (0,external_node_fs_.mkdirSync)(nothing, { recursive: true, mode: 0o700 });
    const pace = pacer();
    const fetchWork = async (student) => {
        await pace();
        const commit = await headOf(student, access);
        if (!commit)
            return { folder: nothing };
        const folder = (0,external_node_path_.join)(cache, (0,hash/* fingerprint */.R)([student.repo, commit]));
        if (!(0,files/* isFolder */.lQ)(folder))
            await pace().then(() => downloadCommit(student.repo, commit, folder, access));
        return { folder, commit };
    };
    return enrol(repos.map((student) => {
        let work;
        return { name: student.name.slice(prefix.length), locate: () => (work ??= fetchWork(student)) };
    }));
}
function pacer() {
    const turns = [];
    return async () => {
        const turn = Math.max(Date.now(), (turns.at(-REQUESTS_A_MINUTE) ?? 0) + 60_000);
        turns.push(turn);
        if (turn > Date.now())
            await (0,promises_.setTimeout)(turn - Date.now());
    };
}

// EXTERNAL MODULE: ./src/teach/store.ts
var teach_store = __webpack_require__(9768);
;// CONCATENATED MODULE: ./src/teach/grade.ts
// `checkpy-teach grade`: the grade of record for a whole class.























const grade_text = { type: 'string' };
const OPTIONS = { ...teach_options/* ENGINE */.T2, out: grade_text, org: grade_text, prefix: grade_text, shard: grade_text };
const LONGEST_CODE = 30_000;
const FETCHES_AT_ONCE = 6;
function parseShard(shard = '1/1') {
    const [part = 0, parts = 0] = /^(\d{1,4}) *\/ *(\d{1,4})$/.exec(shard.trim())?.slice(1).map(Number) ?? [];
    if (part >= 1 && part <= parts)
        return [part, parts];
    throw new errors/* SetupError */.w3(`--shard must be K/N with K from 1 to N, such as 2/4, not "${(0,common_text/* oneLine */.TN)(shard)}".`);
}
async function grade(host, args) {
    const { values, folder, selection } = (0,teach_options/* readCommand */.UK)(args, OPTIONS);
    const out = (0,external_node_path_.resolve)(host.cwd, (0,teach_options/* required */.mw)(values.out, '--out DIR'));
    const shard = parseShard(values.shard);
    if (values.org && folder)
        throw new errors/* SetupError */.w3('Name either a folder or --org, not both.');
    const source = values.org
        ? undefined
        : (0,external_node_path_.resolve)(host.cwd, (0,teach_options/* required */.mw)(folder, 'The FOLDER of submissions, or --org,'));
    const engine = (0,teach_options/* engineOf */.ky)(values, [out, source ?? (0,common_host/* cacheFolder */.nF)(host, 'submissions')], host);
    const access = (0,teach_options/* accessOf */.YK)(host, values['gh-auth']);
    const suite = await (0,obtain/* obtainSuite */.iE)((0,spec/* parseSpec */.F)((0,teach_options/* required */.mw)(values.tests, '--tests TESTS'), host, true), access);
    (0,teach_options/* say */.cv)(host, (0,phrases/* testsLine */.M3)(suite.provenance));
    if (source && (0,files/* realPathOf */.dN)(source) === (0,files/* realPathOf */.dN)(out) && (0,files/* realPathOf */.dN)(out)) {
        throw new errors/* SetupError */.w3('--out must not be the folder of submissions itself: name a new folder.');
    }
    const everyone = source
        ? studentsIn(source, values.prefix ?? '', [(0,files/* realPathOf */.dN)(out) ?? out, suite.testsFolder])
        : await studentsOf((0,teach_options/* required */.mw)(values.org, '--org ORG'), (0,teach_options/* required */.mw)(values.prefix, '--prefix TEXT'), access);
    const tasks = await assignmentOf(suite, selection, everyone, host);
    const students = everyone.filter((_, index) => index % shard[1] === shard[0] - 1);
    const manifest = {
        version: 1,
        isFinished: false,
        shard,
        tests: suite.provenance,
        testsKey: testsKey(suite),
        classKey: (0,hash/* fingerprint */.R)(everyone.map(({ name }) => name)),
        files: tasks.map(({ wanted }) => (0,submission/* pythonPathOf */.BS)(wanted)),
        students: students.map(({ name, slug }) => ({ name, slug })),
    };
    (0,external_node_fs_.mkdirSync)(out, { recursive: true });
    const grader = await grading_grader/* Grader */.S.open(suite, engine, host);
    const store = new teach_store/* Store */.i(out);
    store.saveManifest(manifest);
    // A gradebook from before must not pass for this run's, should this run be cut short.
    for (const name of [gradebook/* GRADEBOOK */.lq, gradebook/* REPORT */.ri])
        (0,external_node_fs_.rmSync)((0,external_node_path_.join)(out, name), { force: true });
    const regrade = new Regrade(grader, tasks, store, circumstancesKey(grader, tasks, host));
    const progress = new Progress(students.length, host);
    // Twice the workers, so that none waits while a submission is read or its results are written.
    await (0,collections/* forEachAtMost */.rO)(2 * engine.jobs, students, async (student) => progress.advance(await regrade.settle(student)));
    await grader.close();
    const weakness = (0,phrases/* sandboxNotice */.UB)(grader.resultsOf([]).sandbox);
    if (weakness)
        access.warn(weakness);
    (0,teach_options/* say */.cv)(host, `Graded ${students.length - progress.reused}; ${progress.reused} unchanged since the last run.`);
    return (0,gradebook/* publishClass */.E7)(store, manifest, host);
}
async function assignmentOf(suite, selection, students, host) {
    if (selection.module || selection.files.length > 0) {
        return (0,plan/* checkTested */.CV)(suite, (0,plan/* plan */.et)(suite, selection, () => true, plan/* refuseAmbiguity */.ib));
    }
    const tested = (0,plan/* testedStems */.EC)(suite);
    const handedIn = new Set();
    await (0,collections/* forEachAtMost */.rO)(FETCHES_AT_ONCE, students, async (student) => {
        // One that cannot be read is reported when its turn comes.
        const submission = await student
            .locate()
            .then(({ folder }) => (0,grading_grader/* submissionAt */.Q)(folder, suite))
            .catch(() => undefined);
        for (const stem of tested)
            if (submission?.has(stem))
                handedIn.add(stem);
    });
    const tasks = (0,plan/* plan */.et)(suite, selection, (stem) => handedIn.has(stem), plan/* refuseAmbiguity */.ib);
    if (tasks.length === 0)
        throw new errors/* SetupError */.w3('Nobody handed in a file that has a test: check the folder and --tests.');
    const names = (0,common_text/* listOf */.c3)(tasks.map(({ wanted }) => wanted), 'and', 100);
    (0,teach_options/* say */.cv)(host, `With no -m or --files, the assignment is the tested files that anyone handed in: ${names}.`);
    return tasks;
}
class Regrade {
    grader;
    tasks;
    store;
    circumstances;
    constructor(grader, tasks, store, circumstances) {
        this.grader = grader;
        this.tasks = tasks;
        this.store = store;
        this.circumstances = circumstances;
    }
    /** Gives whether the results from an earlier run still hold. */
    async settle(student) {
        const { store, grader, tasks } = this;
        const { slug, name } = student;
        let record = { version: 1, student: name, key: '', status: 'error', code: [] };
        try {
            const { folder, commit } = await student.locate();
            record.commit = commit;
            const submission = (0,grading_grader/* submissionAt */.Q)(folder, grader.suite);
            const key = (0,hash/* fingerprint */.R)([this.circumstances, name, commit ?? '', submissionKey(submission)]);
            if (store.record(slug)?.key === key && store.results(slug))
                return true;
            (0,files/* removeFolder */.v$)(store.folderOf(slug));
            const detail = {
                outputLimit: options/* DEFAULT_OUTPUT_LIMIT */.Mg,
                withTracebacks: false,
                saveFigure: (0,output_files/* figureSaver */.k)(store.resultsFile(slug)),
            };
            const results = await grader.grade(submission, tasks, detail);
            (0,output_files/* writeResults */.K)(store.resultsFile(slug), results);
            store.saveFeedback(slug, (0,markdown/* markdownOf */.RQ)(results, markdown/* SUMMARY_BYTES */.R$));
            const code = await codeOf(submission, tasks);
            record = { ...record, key: results.complete ? key : '', status: statusOf(results, submission), code };
        }
        catch (error) {
            record.error = (0,errors/* explainFatal */.ip)(error);
            (0,files/* removeFolder */.v$)(store.folderOf(slug));
            store.saveFeedback(slug, (0,markdown/* fatalMarkdown */.Oy)(record.error));
        }
        store.saveRecord(slug, record);
        return false;
    }
}
function statusOf({ complete, files }, submission) {
    if (!complete)
        return 'error';
    if (submission.listing.refusal)
        return 'refused';
    return files.every(({ status }) => status === 'missing') ? 'missing' : 'graded';
}
async function codeOf(submission, tasks) {
    const files = tasks
        .map(({ wanted }) => submission.find(wanted))
        .flatMap((search) => ('file' in search ? search.file : []));
    const programs = await Promise.all(files.map((file) => submission.program(file)));
    return programs.map(({ path, text: code }) => ({ path, text: (0,common_text/* shorten */.ml)(code, LONGEST_CODE) }));
}


/***/ }),

/***/ 8603:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {


// EXPORTS
__webpack_require__.d(__webpack_exports__, {
  lq: () => (/* binding */ GRADEBOOK),
  ri: () => (/* binding */ REPORT),
  E7: () => (/* binding */ publishClass)
});

// EXTERNAL MODULE: external "node:fs"
var external_node_fs_ = __webpack_require__(3024);
// EXTERNAL MODULE: external "node:path"
var external_node_path_ = __webpack_require__(6760);
// EXTERNAL MODULE: ./src/common/errors.ts
var errors = __webpack_require__(1922);
// EXTERNAL MODULE: ./src/common/files.ts
var files = __webpack_require__(8994);
// EXTERNAL MODULE: ./src/common/text.ts
var common_text = __webpack_require__(2450);
// EXTERNAL MODULE: ./src/grading/results.ts
var results = __webpack_require__(3714);
// EXTERNAL MODULE: ./src/report/phrases.ts
var phrases = __webpack_require__(4792);
;// CONCATENATED MODULE: ./src/report/class-tally.ts
// Add a class up, one student at a time.



function markOf({ status }) {
    return status.charAt(0);
}
class Votes {
    counts = new Map();
    add(choice, weight = 1) {
        this.counts.set(choice, (this.counts.get(choice) ?? 0) + weight);
    }
    get winner() {
        return [...this.counts].sort(([, one], [, other]) => other - one)[0]?.[0];
    }
}
class ClassTally {
    names;
    tests;
    files;
    rows = [];
    constructor(names, tests) {
        this.names = names;
        this.tests = tests;
        this.files = names.map(() => ({ maxima: new Votes(), tests: [] }));
    }
    add({ name, status, commit, results, error }) {
        const files = results?.files ?? [];
        files.forEach((file, index) => this.addFile(file, index));
        const atFault = files.find((file) => file.status === 'error');
        const fault = atFault?.problem ?? atFault?.tests.find((test) => test.status === 'error');
        const isGraded = results?.complete && status !== 'refused';
        this.rows.push({
            name,
            status,
            commit,
            points: isGraded ? results.points : null,
            percent: isGraded ? results.percent : null,
            note: (error ?? (status === 'refused' ? files[0]?.problem : fault)?.message)?.split('\n')[0],
            filePoints: this.names.map((_, at) => files[at] && files[at].status !== 'error' && status !== 'refused' ? files[at].points : null),
            marks: files.map(({ tests }) => tests
                .filter(({ hint }) => !hint)
                .map(markOf)
                .join('')),
            maxima: files.map(({ maxPoints }) => maxPoints),
        });
    }
    addFile(file, index) {
        const tally = this.files[index];
        if (!tally)
            return;
        // A file that could not be graded may not know its maximum, so it counts only if all are so.
        tally.maxima.add(file.maxPoints, file.status === 'error' ? 1e-6 : 1);
        file.tests
            .filter(({ hint }) => !hint)
            .forEach((test, at) => {
            const column = (tally.tests[at] ??= {
                descriptions: new Votes(),
                failed: 0,
                notRun: 0,
                causes: new Map(),
            });
            // A test may only say what it is about as it runs, and says it best when it passes.
            column.descriptions.add(test.description, test.status === 'passed' ? 1e4 : (0,results/* hasFailed */.WN)(test) ? 1 : 1e-4);
            if (test.status === 'skipped')
                column.notRun += 1;
            if (!(0,results/* hasFailed */.WN)(test))
                return;
            column.failed += 1;
            const cause = test.cause ?? 'fails the check';
            const students = column.causes.get(cause) ?? [];
            column.causes.set(cause, students);
            students.push(this.rows.length);
        });
    }
    finish() {
        const usual = this.files.map(({ maxima }) => maxima.winner ?? 0);
        const students = this.rows.map(({ marks, maxima, ...row }) => {
            const padded = this.files
                .map(({ tests }, at) => (marks[at] ?? '').slice(0, tests.length).padEnd(tests.length))
                .join('');
            const odd = row.points === null ? -1 : maxima.findIndex((maximum, at) => maximum !== usual[at]);
            if (odd < 0)
                return { ...row, marks: padded };
            const note = `The tests of ${this.names[odd]} gave this submission a maximum of ${maxima[odd]}, and the class ${usual[odd]}. Set its points in checkpy.yml.`;
            return { ...row, marks: padded, status: 'error', points: null, percent: null, note };
        });
        const columns = this.files.flatMap(({ tests }, at) => tests.map(({ descriptions, failed, notRun, causes }) => ({
            file: this.names[at] ?? '',
            description: (0,common_text/* oneLine */.TN)(descriptions.winner ?? ''),
            failed,
            notRun,
            causes: [...causes]
                .map(([cause, who]) => ({ cause, students: who }))
                .sort((one, other) => other.students.length - one.students.length),
        })));
        return { tests: (0,phrases/* testsLine */.M3)(this.tests), files: this.names, maxPoints: (0,results/* addPoints */.z0)(usual), columns, students };
    }
}

// EXTERNAL MODULE: ./node_modules/csv-stringify/lib/sync.js + 7 modules
var sync = __webpack_require__(6789);
;// CONCATENATED MODULE: ./src/report/csv.ts


/** A spreadsheet reads text that starts with one of these as a formula, also after white space. */
function asText(text) {
    const shown = (0,common_text/* printable */.g$)(text).replaceAll('\n', '\\n');
    return /^\s*[=+\-@＝＋－＠]|^\t/.test(shown) ? `'${shown}` : shown;
}
function gradebookOf({ files, students, maxPoints }) {
    const hasCommits = students.some(({ commit }) => commit);
    const header = [
        'student',
        'points',
        'max_points',
        'percent',
        'status',
        ...files,
        ...(hasCommits ? ['commit'] : []),
    ];
    const rows = students.map(({ name, points, percent, status, filePoints, commit }) => [
        ...[name, points, maxPoints, percent, status, ...filePoints],
        ...(hasCommits ? [commit] : []),
    ]);
    // Excel needs the mark to read UTF-8, and in some locales splits on semicolons and tabs.
    return (0,sync/* stringify */.A)([header, ...rows], {
        bom: true,
        record_delimiter: 'windows',
        quoted_match: /[;\t]/,
        cast: { string: asText },
    });
}

// EXTERNAL MODULE: external "node:crypto"
var external_node_crypto_ = __webpack_require__(7598);
// EXTERNAL MODULE: ./src/common/hash.ts
var hash = __webpack_require__(6941);
;// CONCATENATED MODULE: ./src/report/html.ts
// The class report: one file, in which all that students wrote is data and never markup.






const MOST_PICTURE_BYTES = 64 * 2 ** 20;
const BODY = `<h1>Class report</h1>
<p id="facts"></p>
<noscript>This report needs JavaScript. The same grades are in grades.csv.</noscript>
<div id="ungraded" class="alert" hidden></div>
<h2>Scores</h2>
<ol id="distribution"></ol>
<h2>Tests, by failure rate</h2>
<div id="ranking"></div>
<h2 id="students" tabindex="-1">Students</h2>
<p class="controls"><label>Search <input id="search" type="search"></label>
<button id="clear" hidden></button> <span id="count" role="status"></span></p>
<p class="legend">✓ passed · ✗ failed · T timed out · – not run · ! could not test</p>
<div class="scroll" tabindex="0" role="region" aria-labelledby="students"><table id="grid"><thead></thead><tbody></tbody></table></div>
<p class="controls"><button id="previous">Previous</button> <button id="next">Next</button></p>
<dialog id="detail" aria-labelledby="detail-name"><form method="dialog"><h2 id="detail-name"></h2><button>Close</button></form><div id="detail-body"></div></dialog>`;
/** Written as it goes, so that a large class is never in memory at once. */
class ClassPage {
    write;
    script;
    students = 0;
    pictures = new Map();
    pictureBytes = 0;
    constructor(write, style, script) {
        this.write = write;
        this.script = script;
        const hash = (text) => `'sha256-${(0,external_node_crypto_.createHash)('sha256').update(text).digest('base64')}'`;
        const policy = `default-src 'none'; img-src data:; style-src ${hash(style)}; script-src ${hash(script)}`;
        write(`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Class report</title>
<style>${style}</style>
</head>
<body>
<main>${BODY}</main>
`);
    }
    /** The browser parses a block only when it is asked for. */
    data(id, value) {
        this.write(`<script type="application/json" id="${id}">${JSON.stringify(value).replaceAll('<', '\\u003c')}</script>\n`);
    }
    picture(entry, path) {
        const png = entry.figure(path);
        const key = png && (0,hash/* fingerprint */.R)([png]);
        if (png && key && !this.pictures.has(key) && this.pictureBytes + png.length <= MOST_PICTURE_BYTES) {
            this.data(`picture-${this.pictures.size}`, png.toString('base64'));
            this.pictures.set(key, this.pictures.size);
            this.pictureBytes += png.length;
        }
        return this.pictures.get(key ?? '') ?? `students/${entry.slug}/${path}`;
    }
    addStudent(entry) {
        const detail = {
            files: (entry.results?.files ?? []).map((file) => ({
                name: file.name,
                score: (0,phrases/* scoreOf */.uw)(file),
                notes: [file.problem?.message ?? [], file.notices].flat(),
                tests: file.tests.filter(results/* isWorthListing */.nr).map((test) => ({
                    description: test.description,
                    mark: markOf(test),
                    score: (0,phrases/* scoreOf */.uw)(test),
                    message: file.problem && test.hidden ? '' : test.message,
                    figures: test.figures.map((path) => this.picture(entry, path)),
                })),
            })),
            code: entry.code.map(({ path, text }) => ({ path: (0,common_text/* printable */.g$)(path), text: (0,common_text/* printable */.g$)(text) })),
        };
        this.data(`student-${this.students++}`, detail);
    }
    finish(summary) {
        this.data('summary', {
            ...summary,
            students: summary.students.map((row) => ({ ...row, name: (0,common_text/* printable */.g$)(row.name) })),
        });
        this.write(`<script type="module">${this.script}</script>\n</body>\n</html>\n`);
    }
}

// EXTERNAL MODULE: ./src/teach/options.ts
var options = __webpack_require__(1447);
;// CONCATENATED MODULE: ./src/teach/gradebook.ts
// Write a class's gradebook and report, holding one student in memory at a time.









const GRADEBOOK = 'grades.csv';
const REPORT = 'report.html';
function entryOf(store, { name, slug }) {
    const { status = 'error', error, commit, code = [] } = store.record(slug) ?? {};
    const results = store.results(slug);
    const figure = (path) => {
        const file = (0,external_node_path_.join)(store.folderOf(slug), path);
        return (0,files/* isInside */.FK)(file, store.folderOf(slug)) && (0,files/* isFile */.fo)(file) ? (0,external_node_fs_.readFileSync)(file) : undefined;
    };
    return results
        ? { name, slug, status, commit, code, results, figure }
        : { name, slug, status: 'error', commit, code, error: error ?? 'The results are missing.', figure };
}
/** Gives the exit status. */
function publishClass(store, manifest, host) {
    const template = (name) => (0,external_node_fs_.readFileSync)((0,external_node_path_.join)(host.bundle, 'templates', name), 'utf8');
    const draft = (0,external_node_path_.join)(store.folder, `${REPORT}.tmp`);
    const file = (0,external_node_fs_.openSync)(draft, 'w');
    const page = new ClassPage((text) => (0,external_node_fs_.writeSync)(file, text), template('report.css'), template('report.js'));
    const tally = new ClassTally(manifest.files, manifest.tests);
    for (const student of manifest.students) {
        const entry = entryOf(store, student);
        tally.add(entry);
        page.addStudent(entry);
    }
    const summary = tally.finish();
    page.finish(summary);
    (0,external_node_fs_.closeSync)(file);
    (0,external_node_fs_.renameSync)(draft, (0,external_node_path_.join)(store.folder, REPORT));
    (0,files/* writeAtomically */.vK)((0,external_node_path_.join)(store.folder, GRADEBOOK), gradebookOf(summary));
    store.saveManifest({ ...manifest, isFinished: true });
    (0,options/* say */.cv)(host, `Gradebook: ${(0,external_node_path_.join)(store.folder, GRADEBOOK)}\nReport:    ${(0,external_node_path_.join)(store.folder, REPORT)}`);
    const ungraded = summary.students.filter(({ points }) => points === null);
    const [first] = ungraded;
    if (!first)
        return errors/* EXIT */.dc.graded;
    host.stderr.write(`Error: ${(0,common_text/* count */.U9)(ungraded.length, 'student')} got no grade, rather than a zero. For ${(0,common_text/* oneLine */.TN)(first.name)}: ${(0,common_text/* oneLine */.TN)(first.note ?? '')}\n`);
    return errors/* EXIT */.dc.couldNotGrade;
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


/***/ }),

/***/ 9768:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   e: () => (/* binding */ MANIFEST),
/* harmony export */   i: () => (/* binding */ Store)
/* harmony export */ });
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(6760);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_path__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var valibot__WEBPACK_IMPORTED_MODULE_4__ = __webpack_require__(7934);
/* harmony import */ var _common_files__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(8994);
/* harmony import */ var _common_stored__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(4018);
/* harmony import */ var _grading_results__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(3714);
// What a regrade keeps in its output folder.





const recordSchema = valibot__WEBPACK_IMPORTED_MODULE_4__/* .object */ .Ikc({
    version: valibot__WEBPACK_IMPORTED_MODULE_4__/* .literal */ .euz(1),
    student: valibot__WEBPACK_IMPORTED_MODULE_4__/* .string */ .YjP(),
    /** Changes with anything that could change the grade. Empty if the grade must be tried again. */
    key: valibot__WEBPACK_IMPORTED_MODULE_4__/* .string */ .YjP(),
    status: valibot__WEBPACK_IMPORTED_MODULE_4__/* .picklist */ .KIO(['graded', 'missing', 'refused', 'error']),
    /** Why there are no results. */
    error: valibot__WEBPACK_IMPORTED_MODULE_4__/* .optional */ .lqM(valibot__WEBPACK_IMPORTED_MODULE_4__/* .string */ .YjP()),
    commit: valibot__WEBPACK_IMPORTED_MODULE_4__/* .optional */ .lqM(valibot__WEBPACK_IMPORTED_MODULE_4__/* .string */ .YjP()),
    code: valibot__WEBPACK_IMPORTED_MODULE_4__/* .array */ .YOg(valibot__WEBPACK_IMPORTED_MODULE_4__/* .object */ .Ikc({ path: valibot__WEBPACK_IMPORTED_MODULE_4__/* .string */ .YjP(), text: valibot__WEBPACK_IMPORTED_MODULE_4__/* .string */ .YjP() })),
});
const manifestSchema = valibot__WEBPACK_IMPORTED_MODULE_4__/* .object */ .Ikc({
    version: valibot__WEBPACK_IMPORTED_MODULE_4__/* .literal */ .euz(1),
    isFinished: valibot__WEBPACK_IMPORTED_MODULE_4__/* .boolean */ .zMY(),
    shard: valibot__WEBPACK_IMPORTED_MODULE_4__/* .tuple */ .PVZ([valibot__WEBPACK_IMPORTED_MODULE_4__/* .number */ .aig(), valibot__WEBPACK_IMPORTED_MODULE_4__/* .number */ .aig()]),
    tests: _grading_results__WEBPACK_IMPORTED_MODULE_3__/* .resultsSchema */ .sy.entries.tests,
    /** Fingerprints of the tests' content and of the names of the whole class. */
    testsKey: valibot__WEBPACK_IMPORTED_MODULE_4__/* .string */ .YjP(),
    classKey: valibot__WEBPACK_IMPORTED_MODULE_4__/* .string */ .YjP(),
    files: valibot__WEBPACK_IMPORTED_MODULE_4__/* .array */ .YOg(valibot__WEBPACK_IMPORTED_MODULE_4__/* .string */ .YjP()),
    students: valibot__WEBPACK_IMPORTED_MODULE_4__/* .array */ .YOg(valibot__WEBPACK_IMPORTED_MODULE_4__/* .object */ .Ikc({ name: valibot__WEBPACK_IMPORTED_MODULE_4__/* .string */ .YjP(), slug: valibot__WEBPACK_IMPORTED_MODULE_4__/* .pipe */ .FsL(valibot__WEBPACK_IMPORTED_MODULE_4__/* .string */ .YjP(), valibot__WEBPACK_IMPORTED_MODULE_4__/* .regex */ .yGV(/^\w[\w.-]*$/)) })),
});
const MANIFEST = 'regrade.json';
class Store {
    folder;
    constructor(folder) {
        this.folder = folder;
    }
    folderOf(slug) {
        return (0,node_path__WEBPACK_IMPORTED_MODULE_0__.join)(this.folder, 'students', slug);
    }
    resultsFile(slug) {
        return (0,node_path__WEBPACK_IMPORTED_MODULE_0__.join)(this.folderOf(slug), 'results.json');
    }
    results(slug) {
        return (0,_common_stored__WEBPACK_IMPORTED_MODULE_2__/* .readStored */ .C)(this.resultsFile(slug), _grading_results__WEBPACK_IMPORTED_MODULE_3__/* .resultsSchema */ .sy);
    }
    record(slug) {
        return (0,_common_stored__WEBPACK_IMPORTED_MODULE_2__/* .readStored */ .C)((0,node_path__WEBPACK_IMPORTED_MODULE_0__.join)(this.folderOf(slug), 'record.json'), recordSchema);
    }
    /** Written last: a student without one is graded again. */
    saveRecord(slug, record) {
        (0,_common_files__WEBPACK_IMPORTED_MODULE_1__/* .writeAtomically */ .vK)((0,node_path__WEBPACK_IMPORTED_MODULE_0__.join)(this.folderOf(slug), 'record.json'), (0,_common_files__WEBPACK_IMPORTED_MODULE_1__/* .toJson */ .aB)(record));
    }
    saveFeedback(slug, markdown) {
        (0,_common_files__WEBPACK_IMPORTED_MODULE_1__/* .writeAtomically */ .vK)((0,node_path__WEBPACK_IMPORTED_MODULE_0__.join)(this.folderOf(slug), 'feedback.md'), markdown);
    }
    manifest() {
        return (0,_common_stored__WEBPACK_IMPORTED_MODULE_2__/* .readStored */ .C)((0,node_path__WEBPACK_IMPORTED_MODULE_0__.join)(this.folder, MANIFEST), manifestSchema);
    }
    saveManifest(manifest) {
        (0,_common_files__WEBPACK_IMPORTED_MODULE_1__/* .writeAtomically */ .vK)((0,node_path__WEBPACK_IMPORTED_MODULE_0__.join)(this.folder, MANIFEST), (0,_common_files__WEBPACK_IMPORTED_MODULE_1__/* .toJson */ .aB)(manifest));
    }
}


/***/ })

};
;