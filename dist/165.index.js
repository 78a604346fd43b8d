"use strict";
exports.id = 165;
exports.ids = [165];
exports.modules = {

/***/ 1165:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

// ESM COMPAT FLAG
__webpack_require__.r(__webpack_exports__);

// EXPORTS
__webpack_require__.d(__webpack_exports__, {
  forClassroom50: () => (/* binding */ forClassroom50)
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
// EXTERNAL MODULE: ./src/grading/points.ts
var points = __webpack_require__(9225);
// EXTERNAL MODULE: ./src/grading/results.ts
var grading_results = __webpack_require__(3714);
;// CONCATENATED MODULE: ./src/report/classroom50.ts
// result.json for Classroom 50, where scores are whole numbers.




const REQUIRED = ['CLASSROOM', 'ASSIGNMENT', 'SUBMISSION_TAG', 'COMMIT_URL', 'RELEASE_URL'];
function checkClassroom50(env) {
    const missing = REQUIRED.filter((name) => !env[name]?.trim());
    if (missing.length === 0)
        return;
    throw new errors/* SetupError */.w3(`--classroom50 runs inside Classroom 50's autograder, but ${(0,common_text/* listOf */.c3)(missing)} ${missing.length > 1 ? 'are' : 'is'} not set.`);
}
/**
 * The maximum and the score are each rounded to the nearest whole number, except that only full
 * points give the maximum. Both are then spread over the tests, so that the rows add up.
 */
function classroom50Result(results, env, now) {
    const tests = results.files.flatMap((file) => file.tests.filter(grading_results/* isWorthListing */.nr).map((test) => ({ file, test })));
    const maximum = results.maxPoints > 0 ? Math.max(1, Math.round(results.maxPoints)) : 0;
    const isFull = results.points === results.maxPoints;
    const score = isFull ? maximum : Math.min(Math.round(results.points), maximum - 1);
    const earned = (0,points/* apportion */.f)(score, tests.map(({ test }) => test.points));
    const lost = (0,points/* apportion */.f)(maximum - score, tests.map(({ test }) => test.maxPoints - test.points));
    const time = now.toISOString().replace(/\.\d+Z$/, 'Z');
    return {
        schema: 'classroom50/result/v1',
        classroom: env.CLASSROOM,
        assignment: env.ASSIGNMENT,
        assignment_type: env.ASSIGNMENT_TYPE || 'individual',
        owner: env.OWNER || env.USERNAME || 'unknown',
        submission: env.SUBMISSION_TAG,
        commit: env.COMMIT_URL,
        release: env.RELEASE_URL,
        review: env.REVIEW_URL || env.COMMIT_URL,
        datetime: time,
        graded_at: time,
        score,
        'max-score': maximum,
        tests: tests.map(({ file, test }, at) => ({
            'test-name': (0,common_text/* shorten */.ml)((0,common_text/* oneLine */.TN)(`${file.name}: ${test.description}`), 200),
            passed: test.status === 'passed',
            score: earned[at] ?? 0,
            'max-score': (earned[at] ?? 0) + (lost[at] ?? 0),
        })),
    };
}

// EXTERNAL MODULE: ./src/report/markdown.ts
var markdown = __webpack_require__(4285);
;// CONCATENATED MODULE: ./src/cli/classroom50.ts
// `checkpy --classroom50`: the files and outputs that Classroom 50's runner collects.







/** GitHub takes 125,000 characters of release notes. */
const BODY_BYTES = 120_000;
function report(host, status, summary, body) {
    (0,files/* writeAtomically */.vK)((0,external_node_path_.join)(host.cwd, 'release-body.md'), body);
    const { GITHUB_OUTPUT: outputs } = host.env;
    if (outputs)
        (0,external_node_fs_.appendFileSync)(outputs, `status=${status}\nsummary=${(0,common_text/* shorten */.ml)((0,common_text/* oneLine */.TN)(summary), 140)}\n`);
}
async function forClassroom50(host, grade) {
    checkClassroom50(host.env);
    const resultFile = (0,external_node_path_.join)(host.cwd, 'result.json');
    // One that the student committed must not pass for a grade.
    (0,external_node_fs_.rmSync)(resultFile, { force: true, recursive: true });
    const results = await grade().catch((error) => {
        report(host, 'error', (0,errors/* explainFatal */.ip)(error), (0,markdown/* fatalMarkdown */.Oy)((0,errors/* explainFatal */.ip)(error)));
        throw error;
    });
    const body = (0,markdown/* markdownOf */.RQ)(results, BODY_BYTES);
    if (!results.complete) {
        report(host, 'error', 'The tests or their set-up are at fault, so there is no grade.', body);
        return errors/* EXIT */.dc.couldNotGrade;
    }
    const result = classroom50Result(results, host.env, new Date());
    (0,files/* writeAtomically */.vK)(resultFile, (0,files/* toJson */.aB)(result));
    const score = `${result.score}/${result['max-score']}`;
    const isRounded = result.score !== results.points || result['max-score'] !== results.maxPoints;
    const rounding = isRounded ? `\nClassroom 50 records whole points, so this counts as **${score}**.\n` : '';
    report(host, results.percent === 100 ? 'success' : 'failure', `${score} points`, body + rounding);
    return errors/* EXIT */.dc.graded;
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


/***/ })

};
;