"use strict";
exports.id = 0;
exports.ids = [0];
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

/***/ 655:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

// ESM COMPAT FLAG
__webpack_require__.r(__webpack_exports__);

// EXPORTS
__webpack_require__.d(__webpack_exports__, {
  run: () => (/* binding */ run)
});

// EXTERNAL MODULE: external "node:fs"
var external_node_fs_ = __webpack_require__(3024);
// EXTERNAL MODULE: external "node:os"
var external_node_os_ = __webpack_require__(8161);
// EXTERNAL MODULE: external "node:path"
var external_node_path_ = __webpack_require__(6760);
// EXTERNAL MODULE: ./node_modules/@actions/core/lib/core.js + 14 modules
var core = __webpack_require__(6421);
// EXTERNAL MODULE: ./src/common/errors.ts
var errors = __webpack_require__(1922);
// EXTERNAL MODULE: ./src/common/files.ts
var files = __webpack_require__(8994);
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
// EXTERNAL MODULE: ./src/grading/results.ts
var grading_results = __webpack_require__(3714);
// EXTERNAL MODULE: ./src/common/collections.ts
var collections = __webpack_require__(4832);
;// CONCATENATED MODULE: ./src/report/annotations.ts
// One annotation for each cause of failure, on the student's own line.




const TITLE_BYTES = 255;
const MESSAGE_BYTES = 60_000;
const MOST_MESSAGES = 5;
function findingsOf(file) {
    const own = file.path ?? file.name;
    const { problem } = file;
    const of = ({ location, message, status, description, exception, }) => ({
        path: location?.file ?? own,
        line: location?.line ?? 1,
        level: status === 'error' && file.status === 'error' ? 'warning' : 'failure',
        title: (0,common_text/* oneLine */.TN)(description),
        message: message || 'This test failed.',
        // On one line, the same kind of error or a wrong result is one thing to fix.
        key: JSON.stringify(location ? [location.file, location.line, exception?.split(':')[0]] : [own, message]),
    });
    const stop = problem
        ? [of({ ...problem, status: 'error', description: `${file.name} could not be tested` })]
        : [];
    const failures = file.tests.filter((test) => (0,grading_results/* hasFailed */.WN)(test) && !test.hidden).map(of);
    const notices = file.notices.map((message) => ({
        path: own,
        line: 1,
        level: 'notice',
        title: 'Note',
        message,
        key: message,
    }));
    return [...stop, ...failures, ...notices];
}
function merged([first, ...others], prefix) {
    const sections = [...(0,collections/* groupBy */.$z)([first, ...others], ({ message }) => message)].map(([message, same], index) => {
        const titles = same.map(({ title }) => `Test: ${title}`).join('\n');
        return index < MOST_MESSAGES ? `${titles}\n${message}` : titles;
    });
    const more = others.length > 0 ? ` (and ${(0,common_text/* count */.U9)(others.length, 'more test')})` : '';
    return {
        path: external_node_path_.posix.join(prefix, first.path),
        start_line: first.line,
        end_line: first.line,
        annotation_level: first.level,
        title: (0,common_text/* shortenToBytes */.AE)(first.title, TITLE_BYTES - more.length) + more,
        message: (0,common_text/* shortenToBytes */.AE)(others.length > 0 && first.level !== 'notice' ? sections.join('\n\n') : first.message, MESSAGE_BYTES),
    };
}
/** `prefix` leads from the repository's root to the submission's. */
function annotationsOf(results, prefix) {
    const groups = (0,collections/* groupBy */.$z)(results.files.flatMap(findingsOf), ({ key }) => key);
    return [...groups.values()].map((group) => merged(group, prefix));
}

// EXTERNAL MODULE: ./src/report/phrases.ts
var phrases = __webpack_require__(4792);
;// CONCATENATED MODULE: ./src/report/classroom.ts
// The `result` output, for classroom-resources/autograding-grading-reporter.



/** One environment variable holds 128 KiB, name included. */
const MOST_CHARACTERS = 120_000;
function entriesOf({ files }) {
    return files.flatMap(({ name, path, tests, problem }) => {
        const filename = path ?? name;
        if (tests.length === 0)
            return [{ name, status: 'error', score: 0, message: problem?.message ?? '', filename, line_no: 0 }];
        return tests.filter(grading_results/* isWorthListing */.nr).map(({ description, status, points, message, location }) => ({
            name: `${name}: ${description}`,
            status: status === 'passed' ? 'pass' : status === 'error' ? 'error' : 'fail',
            score: points,
            message,
            filename,
            line_no: location?.line ?? 0,
        }));
    });
}
/** The reporter adds the scores up in floating point, and prints the sum unrounded. */
function summingTo(total, entries) {
    const last = entries.findLastIndex(({ score }) => score > 0);
    const before = entries.slice(0, last).reduce((sum, { score }) => sum + score, 0);
    const fitting = [entries[last]?.score ?? 0, total - before].find((score) => before + score === total);
    if (fitting !== undefined)
        return entries.map((entry, at) => (at === last ? { ...entry, score: fitting } : entry));
    return entries.map((entry, at) => ({ ...entry, score: at === last ? total : 0 }));
}
function encode(status, maxPoints, entries, width) {
    const tests = entries.map((entry) => ({
        ...entry,
        name: (0,phrases/* logSafe */.sN)((0,common_text/* shorten */.ml)((0,common_text/* oneLine */.TN)(entry.name), 120)),
        message: width > 0 ? (0,phrases/* logSafe */.sN)((0,common_text/* shorten */.ml)(entry.message, width)) : '',
        test_code: '',
        execution_time: 0,
    }));
    return Buffer.from(JSON.stringify({ version: 1, status, max_score: maxPoints, tests })).toString('base64');
}
function classroomResult(results, hasPassed) {
    const status = !results.complete ? 'error' : hasPassed ? 'pass' : 'fail';
    const entries = summingTo(results.points, entriesOf(results));
    for (const width of [2000, 200, 0]) {
        const encoded = encode(status, results.maxPoints, entries, width);
        if (encoded.length <= MOST_CHARACTERS)
            return encoded;
    }
    const whole = {
        name: 'All tests',
        status,
        score: results.points,
        message: '',
        filename: '',
        line_no: 0,
    };
    return encode(status, results.maxPoints, [whole], 0);
}
function classroomError(message) {
    return encode('error', 0, [{ name: 'Could not grade', status: 'error', score: 0, message, filename: '', line_no: 0 }], 2000);
}

// EXTERNAL MODULE: ./src/report/markdown.ts
var markdown = __webpack_require__(4285);
// EXTERNAL MODULE: ./src/report/terminal.ts
var terminal = __webpack_require__(7496);
// EXTERNAL MODULE: ./src/source/obtain.ts
var obtain = __webpack_require__(2024);
// EXTERNAL MODULE: ./node_modules/valibot/dist/index.mjs
var dist = __webpack_require__(7934);
// EXTERNAL MODULE: ./src/common/stored.ts
var stored = __webpack_require__(4018);
;// CONCATENATED MODULE: ./src/action/check.ts
// Put the results on the commit: as a check run, or else as the log's own annotations.






/** GitHub shows ten commands of a level for each step, and the verdict needs one. */
const MOST_COMMANDS = 9;
const LONGEST_COMMAND = 4000;
const pullRequestEvent = dist/* object */.Ikc({ pull_request: dist/* object */.Ikc({ head: dist/* object */.Ikc({ sha: dist/* string */.YjP() }) }) });
function warn(message) {
    core/* warning */.$e((0,phrases/* logSafe */.sN)(message));
}
/** On a pull request, GITHUB_SHA is a merge commit that nobody looks at. */
function commitOf({ env }) {
    return (0,stored/* readStored */.C)(env.GITHUB_EVENT_PATH ?? '', pullRequestEvent)?.pull_request.head.sha ?? env.GITHUB_SHA;
}
async function publishCheck(content, host) {
    const name = host.env['INPUT_CHECK-NAME'] === undefined ? 'CheckPy' : core/* getInput */.V4('check-name');
    const [token, repo, sha] = [core/* getInput */.V4('token'), host.env.GITHUB_REPOSITORY, commitOf(host)];
    let sent = 0;
    if (name && token && repo && sha) {
        const { publishCheckRun } = await Promise.all(/* import() */[__webpack_require__.e(59), __webpack_require__.e(867)]).then(__webpack_require__.bind(__webpack_require__, 5867));
        try {
            await publishCheckRun({ ...content, repo, sha, name }, { host, token, warn }, (count) => (sent = count));
        }
        catch (error) {
            warn(`${await whyRefused(error)} The grade is not affected: see the job summary.`);
        }
    }
    else if (name)
        warn('No check run was made, since there is no `token` or commit. The grade is not affected.');
    annotateInLog(content.annotations.slice(sent));
}
async function whyRefused(error) {
    const { rateLimitOf, statusOf } = await __webpack_require__.e(/* import() */ 112).then(__webpack_require__.bind(__webpack_require__, 8112));
    if (rateLimitOf(error) !== undefined)
        return "The check run could not be made, since GitHub's rate limit was reached.";
    if (statusOf(error) === 403 || statusOf(error) === 404) {
        return 'The token may not make a check run. To get one, add `checks: write` under `permissions:` in the workflow (pull requests from forks never get it).';
    }
    return `The check run could not be completed (${(0,common_text/* shorten */.ml)((0,common_text/* oneLine */.TN)((0,errors/* messageOf */.bD)(error)), 200)}).`;
}
function annotateInLog(annotations) {
    const commands = { failure: core/* error */.z3, warning: core/* warning */.$e, notice: core/* notice */.lm };
    for (const [level, command] of Object.entries(commands)) {
        const ofLevel = annotations.filter((each) => each.annotation_level === level);
        for (const { path, start_line: startLine, title, message } of ofLevel.slice(0, MOST_COMMANDS)) {
            command((0,phrases/* logSafe */.sN)((0,common_text/* shorten */.ml)(message, LONGEST_COMMAND)), {
                file: (0,phrases/* logSafe */.sN)(path),
                startLine,
                title: (0,phrases/* logSafe */.sN)(title),
            });
        }
        if (ofLevel.length > MOST_COMMANDS)
            core/* info */.pq(`${ofLevel.length - MOST_COMMANDS} more are in the job summary.`);
    }
}

// EXTERNAL MODULE: ./src/action/settings.ts
var action_settings = __webpack_require__(9297);
;// CONCATENATED MODULE: ./src/action/run.ts




















const log = (text) => core/* info */.pq((0,phrases/* logSafe */.sN)(text));
async function run(process) {
    const host = { ...process, cwd: process.env.GITHUB_WORKSPACE ?? process.cwd };
    try {
        const settings = (0,action_settings/* readStep */.j)((name) => core/* getInput */.V4(name), host);
        const resultsFile = (0,external_node_path_.join)((0,external_node_fs_.mkdtempSync)((0,external_node_path_.join)(host.env.RUNNER_TEMP ?? (0,external_node_os_.tmpdir)(), 'checkpy-results-')), 'results.json');
        const results = await grade(settings, resultsFile, host);
        return await publish(results, settings, resultsFile, host);
    }
    catch (error) {
        const message = (0,common_text/* printable */.g$)((0,errors/* explainFatal */.ip)(error));
        core/* setOutput */.uH('passed', false);
        core/* setOutput */.uH('result', classroomError(message));
        core/* error */.z3((0,phrases/* logSafe */.sN)(message), { title: 'Could not grade' });
        const summary = (0,markdown/* fatalMarkdown */.Oy)(message);
        addToSummary(summary, host);
        await publishCheck({ conclusion: 'failure', title: 'Could not grade', summary, annotations: [] }, host);
        return errors/* EXIT */.dc.couldNotGrade;
    }
}
async function suiteOf({ tests, path }, notices, host) {
    const token = core/* getInput */.V4('tests-token') || core/* getInput */.V4('token') || undefined;
    const note = (message) => {
        notices.push(message);
        warn(message);
    };
    try {
        return await (0,obtain/* obtainSuite */.iE)(tests, { host, token, warn: note }, (0,files/* realPathOf */.dN)(path));
    }
    catch (error) {
        if (!(error instanceof errors/* SetupError */.w3) || tests.kind !== 'github' || !(0,files/* isFolder */.lQ)((0,external_node_path_.join)(host.cwd, tests.repo)))
            throw error;
        throw new errors/* SetupError */.w3(`${error.message} For the folder of that name, write ./${tests.repo}.`);
    }
}
async function grade(settings, resultsFile, host) {
    const notices = [];
    const suite = await suiteOf(settings, notices, host);
    log((0,phrases/* testsLine */.M3)(suite.provenance));
    core/* setOutput */.uH('tests-ref', suite.provenance.ref ?? '');
    core/* setOutput */.uH('tests-sha', suite.provenance.sha ?? '');
    const submission = (0,grading_grader/* submissionAt */.Q)(settings.path, suite);
    if (submission.listing.files.length === 0 &&
        !(0,files/* isFolder */.lQ)((0,external_node_path_.join)(host.cwd, '.git')) &&
        submission.root === (0,files/* realPathOf */.dN)(host.cwd)) {
        throw new errors/* SetupError */.w3('Nothing was graded, because the workspace is empty: add `- uses: actions/checkout@v7` before this step.');
    }
    const { selection } = settings;
    const tasks = (0,plan/* plan */.et)(suite, selection, (stem) => submission.has(stem), plan/* refuseAmbiguity */.ib);
    if (tasks.length === 0)
        throw (0,plan/* nothingToGrade */.w0)(suite, submission);
    if (!selection.module && selection.files.length === 0)
        notices.push(...(0,plan/* overlooked */.LV)(suite, submission));
    const grader = await grading_grader/* Grader */.S.open(suite, { ...settings, secret: [host.cwd, submission.root], say: log }, host);
    const detail = {
        outputLimit: options/* DEFAULT_OUTPUT_LIMIT */.Mg,
        withTracebacks: core/* isDebug */._o(),
        saveFigure: (0,output_files/* figureSaver */.k)(resultsFile),
    };
    const printer = new terminal/* LivePrinter */.Ln((text) => log(text.replace(/\n$/, '')), terminal/* plain */.pj);
    const results = await grader.grade(submission, tasks, detail, printer);
    // The workers clean up while the results are published.
    void grader.close();
    return { ...results, notices };
}
async function publish(results, { minScore, path }, resultsFile, host) {
    const passed = (0,grading_results/* meetsMinimum */.J)(results, minScore);
    const title = (0,phrases/* titleOf */.Gg)(results);
    log((0,terminal/* scoreLine */.VH)(results, terminal/* plain */.pj));
    const weakness = (0,phrases/* sandboxNotice */.UB)(results.sandbox);
    if (weakness)
        (results.sandbox.mode === 'off' ? log : warn)(weakness);
    (0,output_files/* writeResults */.K)(resultsFile, results);
    core/* setOutput */.uH('points', results.points);
    core/* setOutput */.uH('max-points', results.maxPoints);
    core/* setOutput */.uH('passed', passed);
    core/* setOutput */.uH('results-file', resultsFile);
    core/* setOutput */.uH('result', classroomResult(results, passed));
    addToSummary((0,markdown/* markdownOf */.RQ)(results, markdown/* SUMMARY_BYTES */.R$), host);
    const prefix = (0,files/* isInside */.FK)(path, host.cwd) ? (0,files/* withSlashes */.sq)((0,external_node_path_.relative)(host.cwd, path)) : '';
    const summary = (0,markdown/* markdownOf */.RQ)(results, markdown/* CHECK_SUMMARY_BYTES */.q2);
    const conclusion = passed ? 'success' : 'failure';
    await publishCheck({ conclusion, title, summary, annotations: annotationsOf(results, prefix) }, host);
    if (passed)
        return errors/* EXIT */.dc.graded;
    if (results.complete) {
        core/* error */.z3(`${title} (${results.percent}%), and ${minScore}% is needed. The job summary says what to fix.`);
        return errors/* EXIT */.dc.belowMinimum;
    }
    core/* error */.z3('The tests or their set-up are at fault, so this is not a grade. The job summary has the details.', { title });
    return errors/* EXIT */.dc.couldNotGrade;
}
function addToSummary(markdown, { env }) {
    if (env.GITHUB_STEP_SUMMARY)
        (0,external_node_fs_.appendFileSync)(env.GITHUB_STEP_SUMMARY, markdown);
}


/***/ }),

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