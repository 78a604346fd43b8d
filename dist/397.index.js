"use strict";
exports.id = 397;
exports.ids = [397];
exports.modules = {

/***/ 4832:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   $z: () => (/* binding */ groupBy),
/* harmony export */   cz: () => (/* binding */ sum),
/* harmony export */   rO: () => (/* binding */ forEachAtMost)
/* harmony export */ });
function groupBy(items, key) {
    const groups = new Map();
    for (const item of items) {
        const group = groups.get(key(item));
        if (group)
            group.push(item);
        else
            groups.set(key(item), [item]);
    }
    return groups;
}
function sum(numbers) {
    return numbers.reduce((total, number) => total + number, 0);
}
/** Runs `work` on every item, at most `width` at a time, and stops taking items after an error. */
async function forEachAtMost(width, items, work) {
    const pending = [...items.entries()].reverse();
    const lane = async () => {
        for (let next = pending.pop(); next; next = pending.pop())
            await work(next[1], next[0]);
    };
    await Promise.all(Array.from({ length: width }, lane)).finally(() => (pending.length = 0));
}


/***/ }),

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

/***/ 2638:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   L6: () => (/* binding */ parseSandbox),
/* harmony export */   Mg: () => (/* binding */ DEFAULT_OUTPUT_LIMIT),
/* harmony export */   i$: () => (/* binding */ parseFileList),
/* harmony export */   iD: () => (/* binding */ parseMinScore),
/* harmony export */   zq: () => (/* binding */ parseCount)
/* harmony export */ });
/* harmony import */ var _common_errors__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(1922);
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(2450);
/* harmony import */ var _runner_sandbox__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(7785);
// Settings that the action and the commands read alike, from text as people type it.



const DEFAULT_OUTPUT_LIMIT = 1000;
function parseSandbox(text, fallback) {
    const wanted = text?.trim().toLowerCase() || fallback;
    // YAML 1.1 reads a bare `off` as false.
    const mode = _runner_sandbox__WEBPACK_IMPORTED_MODULE_1__/* .SANDBOX_MODES */ .f.find((each) => each === (wanted === 'false' ? 'off' : wanted));
    if (mode)
        return mode;
    throw new _common_errors__WEBPACK_IMPORTED_MODULE_0__/* .SetupError */ .w3(`sandbox must be ${(0,_common_text__WEBPACK_IMPORTED_MODULE_2__/* .listOf */ .c3)([..._runner_sandbox__WEBPACK_IMPORTED_MODULE_1__/* .SANDBOX_MODES */ .f], 'or')}, not "${(0,_common_text__WEBPACK_IMPORTED_MODULE_2__/* .oneLine */ .TN)(wanted)}".`);
}
function parseMinScore(text, fallback) {
    if (!text?.trim())
        return fallback;
    const score = Number(/^(\d+(?:[.,]\d+)?)\s*%?$/.exec(text.trim())?.[1]?.replace(',', '.'));
    if (score <= 100)
        return score;
    throw new _common_errors__WEBPACK_IMPORTED_MODULE_0__/* .SetupError */ .w3(`min-score must be a percentage from 0 to 100, not "${(0,_common_text__WEBPACK_IMPORTED_MODULE_2__/* .oneLine */ .TN)(text)}".`);
}
function parseCount(name, text, least) {
    if (/^\d{1,9}$/.test(text.trim()) && Number(text) >= least)
        return Number(text);
    throw new _common_errors__WEBPACK_IMPORTED_MODULE_0__/* .SetupError */ .w3(`${name} must be a whole number, ${least} or more, not "${(0,_common_text__WEBPACK_IMPORTED_MODULE_2__/* .oneLine */ .TN)(text)}".`);
}
/**
 * A list by line or by comma. A comma or a space within a file's name is kept, where such a
 * file exists or the name is in quotes.
 */
function parseFileList(text, exists) {
    return text
        .split(/[\r\n]+/)
        .map((line) => line.trim().replace(/^-\s+|^\[(.*)\]$/, '$1'))
        .flatMap((line) => (exists(line) ? [line] : (line.match(/\s*("[^"]*"|'[^']*'|[^,]+)/g) ?? [])))
        .map((item) => item.trim())
        .flatMap((item) => (exists(item) ? [item] : item.split(/(?<=\.py|\.ipynb)\s+/)))
        .map((item) => item.replace(/^(["'])(.*)\1$/, '$2'))
        .filter(Boolean);
}


/***/ }),

/***/ 3714:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   J: () => (/* binding */ meetsMinimum),
/* harmony export */   WN: () => (/* binding */ hasFailed),
/* harmony export */   nr: () => (/* binding */ isWorthListing),
/* harmony export */   sy: () => (/* binding */ resultsSchema),
/* harmony export */   vA: () => (/* binding */ totalsOf),
/* harmony export */   z0: () => (/* binding */ addPoints)
/* harmony export */ });
/* harmony import */ var valibot__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(7934);
/* harmony import */ var _common_collections__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(4832);
// The results file. Its JSON schema is generated from this.


const about = (schema, text) => valibot__WEBPACK_IMPORTED_MODULE_0__/* .pipe */ .FsL(schema, valibot__WEBPACK_IMPORTED_MODULE_0__/* .description */ .h_(text));
const points = valibot__WEBPACK_IMPORTED_MODULE_0__/* .pipe */ .FsL(valibot__WEBPACK_IMPORTED_MODULE_0__/* .number */ .aig(), valibot__WEBPACK_IMPORTED_MODULE_0__/* .minValue */ .Wwf(0));
const location = about(valibot__WEBPACK_IMPORTED_MODULE_0__/* .object */ .Ikc({ file: valibot__WEBPACK_IMPORTED_MODULE_0__/* .string */ .YjP(), line: valibot__WEBPACK_IMPORTED_MODULE_0__/* .pipe */ .FsL(valibot__WEBPACK_IMPORTED_MODULE_0__/* .number */ .aig(), valibot__WEBPACK_IMPORTED_MODULE_0__/* .integer */ .ndf(), valibot__WEBPACK_IMPORTED_MODULE_0__/* .minValue */ .Wwf(1)) }), "A line of the student's, with the path from the submission's root.");
const test = valibot__WEBPACK_IMPORTED_MODULE_0__/* .object */ .Ikc({
    name: about(valibot__WEBPACK_IMPORTED_MODULE_0__/* .string */ .YjP(), 'The name of the test function.'),
    description: valibot__WEBPACK_IMPORTED_MODULE_0__/* .string */ .YjP(),
    status: about(valibot__WEBPACK_IMPORTED_MODULE_0__/* .picklist */ .KIO(['passed', 'failed', 'skipped', 'timeout', 'error']), '"skipped" did not run or gave no verdict. "error" could not be judged.'),
    points,
    maxPoints: points,
    message: valibot__WEBPACK_IMPORTED_MODULE_0__/* .string */ .YjP(),
    location: valibot__WEBPACK_IMPORTED_MODULE_0__/* .optional */ .lqM(location),
    cause: valibot__WEBPACK_IMPORTED_MODULE_0__/* .optional */ .lqM(about(valibot__WEBPACK_IMPORTED_MODULE_0__/* .string */ .YjP(), 'A few words that are the same for the same mistake.')),
    exception: valibot__WEBPACK_IMPORTED_MODULE_0__/* .optional */ .lqM(valibot__WEBPACK_IMPORTED_MODULE_0__/* .string */ .YjP()),
    traceback: valibot__WEBPACK_IMPORTED_MODULE_0__/* .optional */ .lqM(about(valibot__WEBPACK_IMPORTED_MODULE_0__/* .string */ .YjP(), 'Only with --dev.')),
    output: about(valibot__WEBPACK_IMPORTED_MODULE_0__/* .string */ .YjP(), "What the student's code printed, up to the output limit."),
    hint: about(valibot__WEBPACK_IMPORTED_MODULE_0__/* .boolean */ .zMY(), 'The test runs only after another has failed.'),
    hidden: about(valibot__WEBPACK_IMPORTED_MODULE_0__/* .boolean */ .zMY(), "It did not run, and CheckPy's --json has no entry for it."),
    seconds: valibot__WEBPACK_IMPORTED_MODULE_0__/* .number */ .aig(),
    limitSeconds: valibot__WEBPACK_IMPORTED_MODULE_0__/* .number */ .aig(),
    figures: about(valibot__WEBPACK_IMPORTED_MODULE_0__/* .array */ .YOg(valibot__WEBPACK_IMPORTED_MODULE_0__/* .string */ .YjP()), 'PNG files, with paths from the folder of the results file.'),
});
const file = valibot__WEBPACK_IMPORTED_MODULE_0__/* .object */ .Ikc({
    name: valibot__WEBPACK_IMPORTED_MODULE_0__/* .string */ .YjP(),
    path: about(valibot__WEBPACK_IMPORTED_MODULE_0__/* .nullable */ .mee(valibot__WEBPACK_IMPORTED_MODULE_0__/* .string */ .YjP()), "From the submission's root; null if it was not found."),
    testFile: valibot__WEBPACK_IMPORTED_MODULE_0__/* .nullable */ .mee(valibot__WEBPACK_IMPORTED_MODULE_0__/* .string */ .YjP()),
    status: about(valibot__WEBPACK_IMPORTED_MODULE_0__/* .picklist */ .KIO(['graded', 'missing', 'error']), 'With "error", the tests or the set-up were at fault, and the points are no grade.'),
    points,
    maxPoints: points,
    problem: valibot__WEBPACK_IMPORTED_MODULE_0__/* .optional */ .lqM(about(valibot__WEBPACK_IMPORTED_MODULE_0__/* .object */ .Ikc({
        fault: valibot__WEBPACK_IMPORTED_MODULE_0__/* .picklist */ .KIO(['submission', 'tests', 'setup']),
        message: valibot__WEBPACK_IMPORTED_MODULE_0__/* .string */ .YjP(),
        location: valibot__WEBPACK_IMPORTED_MODULE_0__/* .optional */ .lqM(location),
    }), 'What kept the tests from running.')),
    notices: valibot__WEBPACK_IMPORTED_MODULE_0__/* .array */ .YOg(valibot__WEBPACK_IMPORTED_MODULE_0__/* .string */ .YjP()),
    declaredTests: about(valibot__WEBPACK_IMPORTED_MODULE_0__/* .number */ .aig(), "CheckPy's nTests, which counts a test once for each name that it has."),
    tests: valibot__WEBPACK_IMPORTED_MODULE_0__/* .array */ .YOg(test),
});
const resultsSchema = valibot__WEBPACK_IMPORTED_MODULE_0__/* .object */ .Ikc({
    version: valibot__WEBPACK_IMPORTED_MODULE_0__/* .literal */ .euz(1),
    points,
    maxPoints: points,
    percent: about(points, 'Rounded down to two decimals.'),
    complete: about(valibot__WEBPACK_IMPORTED_MODULE_0__/* .boolean */ .zMY(), 'False if the tests or the set-up were at fault for some file.'),
    grader: valibot__WEBPACK_IMPORTED_MODULE_0__/* .string */ .YjP(),
    python: valibot__WEBPACK_IMPORTED_MODULE_0__/* .string */ .YjP(),
    tests: valibot__WEBPACK_IMPORTED_MODULE_0__/* .object */ .Ikc({ source: valibot__WEBPACK_IMPORTED_MODULE_0__/* .string */ .YjP(), ref: valibot__WEBPACK_IMPORTED_MODULE_0__/* .nullable */ .mee(valibot__WEBPACK_IMPORTED_MODULE_0__/* .string */ .YjP()), sha: valibot__WEBPACK_IMPORTED_MODULE_0__/* .nullable */ .mee(valibot__WEBPACK_IMPORTED_MODULE_0__/* .string */ .YjP()) }),
    sandbox: valibot__WEBPACK_IMPORTED_MODULE_0__/* .object */ .Ikc({
        mode: valibot__WEBPACK_IMPORTED_MODULE_0__/* .picklist */ .KIO(['required', 'auto', 'off']),
        level: valibot__WEBPACK_IMPORTED_MODULE_0__/* .picklist */ .KIO(['full', 'partial', 'none']),
        landlockAbi: valibot__WEBPACK_IMPORTED_MODULE_0__/* .number */ .aig(),
        seccomp: valibot__WEBPACK_IMPORTED_MODULE_0__/* .boolean */ .zMY(),
        limits: valibot__WEBPACK_IMPORTED_MODULE_0__/* .boolean */ .zMY(),
        reason: valibot__WEBPACK_IMPORTED_MODULE_0__/* .optional */ .lqM(valibot__WEBPACK_IMPORTED_MODULE_0__/* .string */ .YjP()),
    }),
    notices: valibot__WEBPACK_IMPORTED_MODULE_0__/* .array */ .YOg(valibot__WEBPACK_IMPORTED_MODULE_0__/* .string */ .YjP()),
    files: valibot__WEBPACK_IMPORTED_MODULE_0__/* .array */ .YOg(file),
});
function hasFailed({ status }) {
    return status !== 'passed' && status !== 'skipped';
}
/** A hint that was not needed says nothing to the reader. */
function isWorthListing({ hint, hidden, maxPoints }) {
    return !(hint && hidden && maxPoints === 0);
}
/** Points are whole hundredths, so that sums are exact. */
function addPoints(amounts) {
    return (0,_common_collections__WEBPACK_IMPORTED_MODULE_1__/* .sum */ .cz)(amounts.map((amount) => Math.round(amount * 100))) / 100;
}
function totalsOf(files) {
    const points = addPoints(files.map((each) => each.points));
    const maxPoints = addPoints(files.map((each) => each.maxPoints));
    const isFlawless = files.every(({ status, tests }) => status === 'graded' && tests.every((each) => each.hint || each.status === 'passed'));
    // Rounded down, so that 100 means everything.
    const percent = maxPoints > 0
        ? Math.floor((Math.round(points * 100) * 10_000) / Math.round(maxPoints * 100)) / 100
        : isFlawless
            ? 100
            : 0;
    return { points, maxPoints, percent, complete: files.every(({ status }) => status !== 'error') };
}
function meetsMinimum({ points, maxPoints, percent, complete }, minScore) {
    return complete && (maxPoints > 0 ? (points / maxPoints) * 100 + 1e-9 : percent) >= minScore;
}


/***/ }),

/***/ 7785:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   a: () => (/* binding */ Sandbox),
/* harmony export */   f: () => (/* binding */ SANDBOX_MODES)
/* harmony export */ });
/* harmony import */ var _common_errors__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(1922);
/* harmony import */ var _worker__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(9898);


const SANDBOX_MODES = ['required', 'auto', 'off'];
/** Before this ABI, Landlock cannot stop a file from being truncated. */
const OLDEST_SUFFICIENT_ABI = 3;
const SYSTEMS = { darwin: 'macOS', win32: 'Windows' };
/** Decides how much confinement there will be, from what the kernel offers. */
class Sandbox {
    mode;
    landlock = 0;
    seccomp = false;
    broker = false;
    reason;
    hasLimits;
    constructor(mode, host, offered) {
        this.mode = mode;
        this.hasLimits = mode !== 'off' && host.platform !== 'win32' && !host.env.CHECKPY_PORTABLE;
        if (mode === 'off') {
            this.reason = 'it is switched off';
            return;
        }
        // The cap lets one kernel stand in for older ones.
        const cap = /^\d+$/.exec(host.env.CHECKPY_LANDLOCK_ABI ?? '')?.[0] ?? Infinity;
        this.landlock = Math.min(offered.landlock, Number(cap));
        this.broker = this.seccomp = offered.seccomp;
        if (!(0,_worker__WEBPACK_IMPORTED_MODULE_1__/* .forks */ .al)(host))
            this.fallShort(`${SYSTEMS[host.platform] ?? 'this system'} has no Landlock`);
        else if (this.landlock === 0)
            this.fallShort('this kernel has no Landlock');
        else if (this.landlock < OLDEST_SUFFICIENT_ABI) {
            this.fallShort(`this kernel's Landlock is too old (ABI ${this.landlock})`);
        }
        else if (!this.seccomp)
            this.fallShort('this kernel has no seccomp notifications');
    }
    fallShort(reason) {
        if (this.mode === 'required') {
            throw new _common_errors__WEBPACK_IMPORTED_MODULE_0__/* .SetupError */ .w3(`The sandbox is required, but ${reason}: grade on Linux 6.2 or newer (such as ubuntu-latest), or set sandbox to auto to run the code with less protection.`);
        }
        this.reason ??= reason;
    }
    /** For a job's description. */
    get confinement() {
        const { landlock, seccomp, broker } = this;
        return landlock > 0 || seccomp ? { landlock, seccomp, broker } : null;
    }
    /** The kernel refused `tried` after all, as some containers do. Ask for less, or give up. */
    retreat(tried, error) {
        if (!tried || !/seccomp|landlock|capset|prctl/.test(error)) {
            throw new _common_errors__WEBPACK_IMPORTED_MODULE_0__/* .SetupError */ .w3(`The tests could not be started (${error}).`);
        }
        this.fallShort(`the kernel refused it (${error})`);
        if (error.includes('landlock'))
            this.landlock = 0;
        else if (tried.broker)
            this.broker = false;
        else if (tried.seccomp)
            this.seccomp = false;
        else
            this.landlock = 0;
    }
    get record() {
        const { mode, seccomp, reason, landlock: landlockAbi, hasLimits: limits } = this;
        const level = !reason ? 'full' : this.confinement || limits ? 'partial' : 'none';
        return { mode, level, landlockAbi, seccomp, limits, reason };
    }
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

/***/ 397:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

__webpack_require__.r(__webpack_exports__);
/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   merge: () => (/* binding */ merge)
/* harmony export */ });
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(3024);
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_fs__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(6760);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_1___default = /*#__PURE__*/__webpack_require__.n(node_path__WEBPACK_IMPORTED_MODULE_1__);
/* harmony import */ var _cli_flags__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(5377);
/* harmony import */ var _common_errors__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(1922);
/* harmony import */ var _common_files__WEBPACK_IMPORTED_MODULE_4__ = __webpack_require__(8994);
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_8__ = __webpack_require__(2450);
/* harmony import */ var _gradebook__WEBPACK_IMPORTED_MODULE_5__ = __webpack_require__(8603);
/* harmony import */ var _options__WEBPACK_IMPORTED_MODULE_6__ = __webpack_require__(1447);
/* harmony import */ var _store__WEBPACK_IMPORTED_MODULE_7__ = __webpack_require__(9768);
// `checkpy-teach merge`: join the shards of one regrade.









/** A folder may be a shard, or hold shards, as downloaded artifacts do. */
function shardsIn(folder, out) {
    const isShard = (path) => (0,_common_files__WEBPACK_IMPORTED_MODULE_4__/* .isFile */ .fo)((0,node_path__WEBPACK_IMPORTED_MODULE_1__.join)(path, _store__WEBPACK_IMPORTED_MODULE_7__/* .MANIFEST */ .e));
    const inside = (0,_common_files__WEBPACK_IMPORTED_MODULE_4__/* .isFolder */ .lQ)(folder)
        ? (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.readdirSync)(folder)
            .sort()
            .map((name) => (0,node_path__WEBPACK_IMPORTED_MODULE_1__.join)(folder, name))
        : [];
    const found = isShard(folder) ? [folder] : inside.filter((path) => isShard(path) && path !== out);
    if (found.length === 0)
        throw new _common_errors__WEBPACK_IMPORTED_MODULE_3__/* .SetupError */ .w3(`${folder} holds no results of checkpy-teach grade.`);
    return found.map((path) => {
        const store = new _store__WEBPACK_IMPORTED_MODULE_7__/* .Store */ .i(path);
        const manifest = store.manifest();
        if (!manifest)
            throw new _common_errors__WEBPACK_IMPORTED_MODULE_3__/* .SetupError */ .w3(`${(0,node_path__WEBPACK_IMPORTED_MODULE_1__.join)(path, _store__WEBPACK_IMPORTED_MODULE_7__/* .MANIFEST */ .e)} is damaged or from a newer grader: grade that shard again.`);
        if ((0,_common_files__WEBPACK_IMPORTED_MODULE_4__/* .realPathOf */ .dN)(path) === (0,_common_files__WEBPACK_IMPORTED_MODULE_4__/* .realPathOf */ .dN)(out))
            throw new _common_errors__WEBPACK_IMPORTED_MODULE_3__/* .SetupError */ .w3('--out must not be one of the shards: name a new folder.');
        return { store, manifest };
    });
}
function checkTogether(first, shards) {
    const differences = [
        [({ shard }) => shard[1], 'split the class into different numbers of shards'],
        [({ tests }) => tests.sha, 'were graded with different commits of the tests'],
        [({ testsKey }) => testsKey, 'were graded with different tests'],
        [({ files }) => files.join(', '), 'are of different assignments'],
        [({ classKey }) => classKey, 'were made from different lists of students'],
    ];
    for (const [aspect, difference] of differences) {
        const other = shards.find(({ manifest }) => aspect(manifest) !== aspect(first.manifest));
        if (!other)
            continue;
        const both = `${aspect(first.manifest)} and ${aspect(other.manifest)}`;
        throw new _common_errors__WEBPACK_IMPORTED_MODULE_3__/* .SetupError */ .w3(`${first.store.folder} and ${other.store.folder} ${difference} (${both}): grade them again with the same options.`);
    }
    const parts = first.manifest.shard[1];
    for (let part = 1; part <= parts; part++) {
        const folders = shards
            .filter(({ manifest }) => manifest.shard[0] === part)
            .map(({ store }) => store.folder);
        if (folders.length === 0)
            throw new _common_errors__WEBPACK_IMPORTED_MODULE_3__/* .SetupError */ .w3(`Shard ${part}/${parts} is missing: grade it, and name its folder too.`);
        if (folders.length > 1)
            throw new _common_errors__WEBPACK_IMPORTED_MODULE_3__/* .SetupError */ .w3(`Shard ${part}/${parts} is there more than once (${(0,_common_text__WEBPACK_IMPORTED_MODULE_8__/* .listOf */ .c3)(folders)}): name only one.`);
    }
    const isWhole = ({ store, manifest }) => manifest.isFinished && manifest.students.every(({ slug }) => store.record(slug));
    const unfinished = shards.find((shard) => !isWhole(shard));
    if (unfinished)
        throw new _common_errors__WEBPACK_IMPORTED_MODULE_3__/* .SetupError */ .w3(`${unfinished.store.folder} is not finished: run its grade command again.`);
}
function merge(host, args) {
    const { values, positionals } = (0,_cli_flags__WEBPACK_IMPORTED_MODULE_2__/* .readFlags */ .uW)(args, { out: { type: 'string' } }, 'checkpy-teach');
    const out = (0,node_path__WEBPACK_IMPORTED_MODULE_1__.resolve)(host.cwd, (0,_options__WEBPACK_IMPORTED_MODULE_6__/* .required */ .mw)(values.out, '--out DIR'));
    const shards = positionals.flatMap((folder) => shardsIn((0,node_path__WEBPACK_IMPORTED_MODULE_1__.resolve)(host.cwd, folder), out));
    const [first] = shards;
    if (!first)
        throw new _common_errors__WEBPACK_IMPORTED_MODULE_3__/* .SetupError */ .w3('Name the folders of the shards to merge. See checkpy-teach --help.');
    checkTogether(first, shards);
    const merged = new _store__WEBPACK_IMPORTED_MODULE_7__/* .Store */ .i(out);
    (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.mkdirSync)(out, { recursive: true });
    for (const { store, manifest } of shards) {
        for (const { slug } of manifest.students) {
            (0,_common_files__WEBPACK_IMPORTED_MODULE_4__/* .removeFolder */ .v$)(merged.folderOf(slug));
            (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.cpSync)(store.folderOf(slug), merged.folderOf(slug), { recursive: true });
        }
    }
    const students = shards
        .flatMap(({ manifest }) => manifest.students)
        .sort((one, other) => (0,_common_text__WEBPACK_IMPORTED_MODULE_8__/* .byCodePoint */ .HH)(one.name, other.name));
    (0,_options__WEBPACK_IMPORTED_MODULE_6__/* .say */ .cv)(host, `Merged ${(0,_common_text__WEBPACK_IMPORTED_MODULE_8__/* .count */ .U9)(shards.length, 'shard')} with ${(0,_common_text__WEBPACK_IMPORTED_MODULE_8__/* .count */ .U9)(students.length, 'student')}.`);
    return (0,_gradebook__WEBPACK_IMPORTED_MODULE_5__/* .publishClass */ .E7)(merged, { ...first.manifest, shard: [1, 1], students }, host);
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