"use strict";
exports.id = 747;
exports.ids = [747];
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

/***/ 2639:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   D4: () => (/* binding */ decode),
/* harmony export */   Wr: () => (/* binding */ declareUtf8),
/* harmony export */   yR: () => (/* binding */ readText)
/* harmony export */ });
/* harmony import */ var node_buffer__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(4573);
/* harmony import */ var node_buffer__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_buffer__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(3024);
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_1___default = /*#__PURE__*/__webpack_require__.n(node_fs__WEBPACK_IMPORTED_MODULE_1__);


const CODING_LINE = /^((?:[ \t\f]*(?:#.*)?(?:\r\n?|\n))??[ \t\f]*#.*?coding[:=][ \t]*)([-\w.]+)/;
/** Reads text as editors and shells really save it. */
async function decode(data) {
    const decoded = await decodeBytes(data);
    return { ...decoded, text: decoded.text.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n') };
}
async function readText(path) {
    return (await decode((0,node_fs__WEBPACK_IMPORTED_MODULE_1__.readFileSync)(path))).text;
}
/** Python would read the text by its coding line, and the text is UTF-8 from here on. */
function declareUtf8(text) {
    return text.replace(CODING_LINE, (line, start, name) => /^utf-?8$/i.test(name) ? line : `${start}utf-8`);
}
async function decodeBytes(data) {
    const wide = utf16Of(data);
    if (wide !== undefined)
        return { text: wide, foreignEncoding: 'UTF-16', guessedLines: [] };
    const declared = CODING_LINE.exec(data.toString('latin1', 0, 500))?.[2];
    const claimsOther = declared !== undefined && !/^(utf[-_]?8|(us-)?ascii)/i.test(declared);
    if (!claimsOther && (0,node_buffer__WEBPACK_IMPORTED_MODULE_0__.isUtf8)(data))
        return { text: data.toString(), guessedLines: [] };
    const { default: iconv } = await __webpack_require__.e(/* import() */ 748).then(__webpack_require__.t.bind(__webpack_require__, 1748, 23));
    if (claimsOther && iconv.encodingExists(declared)) {
        return { text: iconv.decode(data, declared), guessedLines: [] };
    }
    // Line by line, since a file that passed through two editors can be part UTF-8.
    const guessedLines = [];
    const lines = data
        .toString('latin1')
        .split(/\r\n?|\n/)
        .map((line, index) => {
        const bytes = Buffer.from(line, 'latin1');
        if ((0,node_buffer__WEBPACK_IMPORTED_MODULE_0__.isUtf8)(bytes))
            return bytes.toString();
        guessedLines.push(index + 1);
        return iconv.decode(bytes, 'windows-1252');
    });
    const foreignEncoding = guessedLines.length > 0 ? 'Windows-1252' : undefined;
    return { text: lines.join('\n'), foreignEncoding, guessedLines };
}
function utf16Of(data) {
    if (data.length < 2 || data.length % 2 !== 0)
        return undefined;
    const start = data.readUInt16BE(0);
    const isUnmarked = (offset) => data.length >= 4 && !data[offset] && !data[offset + 2] && Boolean(data[1 - offset]);
    if (start === 0xfffe || isUnmarked(1))
        return data.toString('utf16le');
    if (start === 0xfeff || isUnmarked(0))
        return Buffer.from(data).swap16().toString('utf16le');
    return undefined;
}


/***/ }),

/***/ 8261:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   p: () => (/* binding */ apiUrlOf)
/* harmony export */ });
function apiUrlOf(host) {
    return (host.env.GITHUB_API_URL?.trim() || 'https://api.github.com').replace(/\/+$/, '');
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

/***/ 2013:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   CV: () => (/* binding */ checkTested),
/* harmony export */   EC: () => (/* binding */ testedStems),
/* harmony export */   LV: () => (/* binding */ overlooked),
/* harmony export */   RZ: () => (/* binding */ hasModule),
/* harmony export */   et: () => (/* binding */ plan),
/* harmony export */   ib: () => (/* binding */ refuseAmbiguity),
/* harmony export */   pu: () => (/* binding */ testsIn),
/* harmony export */   w0: () => (/* binding */ nothingToGrade),
/* harmony export */   z6: () => (/* binding */ whyUntested)
/* harmony export */ });
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(6760);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_path__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var _common_collections__WEBPACK_IMPORTED_MODULE_5__ = __webpack_require__(4832);
/* harmony import */ var _common_errors__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(1922);
/* harmony import */ var _common_files__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(8994);
/* harmony import */ var _common_nearest__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(7535);
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_6__ = __webpack_require__(2450);
/* harmony import */ var _submission_submission__WEBPACK_IMPORTED_MODULE_4__ = __webpack_require__(1663);
// Choose what to grade, and with which test file.







const refuseAmbiguity = (message) => {
    throw new _common_errors__WEBPACK_IMPORTED_MODULE_1__/* .SetupError */ .w3(message);
};
const moduleName = ({ module }) => module || 'tests';
/** How far a test lies from the named module: lower is nearer, undefined is outside it. */
function distanceFrom(module, suite, test) {
    const given = (0,node_path__WEBPACK_IMPORTED_MODULE_0__.isAbsolute)(module) ? (0,_common_files__WEBPACK_IMPORTED_MODULE_2__/* .withSlashes */ .sq)((0,node_path__WEBPACK_IMPORTED_MODULE_0__.relative)(suite.testsFolder, module)) : module;
    const wanted = given
        .normalize()
        .split(/[/\\]/)
        .filter((part) => part && part !== '.');
    const parts = ['tests', ...test.module.split('/').filter(Boolean)];
    const start = parts.findIndex((_, at) => wanted.every((part, offset) => parts[at + offset] === part));
    if (start < 0)
        return undefined;
    // A match from the top wins over one by name alone, and then the module's own folder wins.
    return (start > 1 ? 1000 : 0) + parts.length - start - wanted.length;
}
function candidatesIn(suite, module) {
    return suite.tests.flatMap((test) => {
        const distance = module ? distanceFrom(module, suite, test) : 0;
        return distance === undefined ? [] : [{ test, distance }];
    });
}
function testsIn(suite, module) {
    return candidatesIn(suite, module).map(({ test }) => test);
}
function hasModule(suite, module) {
    return testsIn(suite, module).length > 0;
}
function testedStems(suite, module) {
    return new Set(testsIn(suite, module).map(({ stem }) => stem));
}
/** `isHandedIn` decides what is graded where nothing is selected. */
function plan(suite, { files, module }, isHandedIn, onAmbiguity) {
    const byStem = (0,_common_collections__WEBPACK_IMPORTED_MODULE_5__/* .groupBy */ .$z)(candidatesIn(suite, module), ({ test }) => test.stem);
    if (byStem.size === 0) {
        const modules = [...new Set(suite.tests.map(moduleName))];
        const advice = (0,_common_nearest__WEBPACK_IMPORTED_MODULE_3__/* .didYouMean */ .a)(module ?? '', modules) || ` The modules are ${(0,_common_text__WEBPACK_IMPORTED_MODULE_6__/* .listOf */ .c3)(modules, 'and', 30)}.`;
        throw new _common_errors__WEBPACK_IMPORTED_MODULE_1__/* .SetupError */ .w3(`The tests have no module "${(0,_common_text__WEBPACK_IMPORTED_MODULE_6__/* .oneLine */ .TN)(module ?? '')}".${advice}`);
    }
    const testFor = (stem) => {
        const candidates = byStem.get(stem) ?? [];
        const least = Math.min(...candidates.map(({ distance }) => distance));
        const nearest = candidates
            .filter(({ distance }) => distance === least)
            .map(({ test }) => test)
            .sort((one, other) => one.path.split(/[/\\]/).length - other.path.split(/[/\\]/).length);
        if (nearest[0] && nearest.length > 1) {
            const modules = (0,_common_text__WEBPACK_IMPORTED_MODULE_6__/* .listOf */ .c3)(nearest.map(moduleName), 'and', 30);
            onAmbiguity(`There is more than one test for ${stem}.py, in the modules ${modules}: choose one with \`module\` (-m).`, moduleName(nearest[0]));
        }
        return nearest[0];
    };
    const named = files.map((file) => node_path__WEBPACK_IMPORTED_MODULE_0__.posix.normalize(file.replaceAll('\\', '/')));
    const once = new Map(named.map((file) => [node_path__WEBPACK_IMPORTED_MODULE_0__.posix.join(node_path__WEBPACK_IMPORTED_MODULE_0__.posix.dirname(file), (0,_submission_submission__WEBPACK_IMPORTED_MODULE_4__/* .stemOf */ .Vc)(file)), file]));
    const stems = [...byStem.keys()].filter((stem) => module || isHandedIn(stem)).sort(_common_text__WEBPACK_IMPORTED_MODULE_6__/* .byCodePoint */ .HH);
    const wanted = files.length > 0 ? [...once.values()] : stems.map((stem) => `${stem}.py`);
    return wanted.map((file) => ({ wanted: file, test: testFor((0,_submission_submission__WEBPACK_IMPORTED_MODULE_4__/* .stemOf */ .Vc)(file)) }));
}
function whyUntested(suite, wanted) {
    const name = `${(0,_submission_submission__WEBPACK_IMPORTED_MODULE_4__/* .stemOf */ .Vc)(wanted)}.py`;
    const modules = suite.tests.filter(({ stem }) => stem === (0,_submission_submission__WEBPACK_IMPORTED_MODULE_4__/* .stemOf */ .Vc)(wanted)).map(moduleName);
    if (modules.length > 0)
        return `No test found for ${(0,_common_text__WEBPACK_IMPORTED_MODULE_6__/* .oneLine */ .TN)(name)} in that module. There is one in ${(0,_common_text__WEBPACK_IMPORTED_MODULE_6__/* .listOf */ .c3)(modules)}.`;
    return `No test found for ${(0,_common_text__WEBPACK_IMPORTED_MODULE_6__/* .oneLine */ .TN)(name)}.${(0,_common_nearest__WEBPACK_IMPORTED_MODULE_3__/* .didYouMean */ .a)(name, suite.tests.map(({ stem }) => `${stem}.py`))}`;
}
function checkTested(suite, tasks) {
    const untested = tasks.find(({ test }) => !test);
    if (untested)
        throw new _common_errors__WEBPACK_IMPORTED_MODULE_1__/* .SetupError */ .w3(whyUntested(suite, untested.wanted));
    return tasks;
}
/** Files that look like an answer under a wrong name, and so were not graded. */
function overlooked(suite, submission) {
    const strays = submission.strays(testedStems(suite));
    return [...strays].map(([path, stem]) => `"${path}" was not graded. If it is your answer, rename it to ${stem}.py.`);
}
function nothingToGrade(suite, submission) {
    const names = [...testedStems(suite)].sort(_common_text__WEBPACK_IMPORTED_MODULE_6__/* .byCodePoint */ .HH).map((stem) => `${stem}.py`);
    const advice = overlooked(suite, submission).join(' ') || `There are tests for ${(0,_common_text__WEBPACK_IMPORTED_MODULE_6__/* .listOf */ .c3)(names)}.`;
    return new _common_errors__WEBPACK_IMPORTED_MODULE_1__/* .SetupError */ .w3(submission.listing.refusal ?? `Nothing was graded, because no file here has a test. ${advice}`);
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

/***/ 5346:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   F: () => (/* binding */ parseSpec),
/* harmony export */   d: () => (/* binding */ specText)
/* harmony export */ });
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(6760);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_path__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var _common_errors__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(1922);
/* harmony import */ var _common_files__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(8994);
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(2450);
/* harmony import */ var _github_access__WEBPACK_IMPORTED_MODULE_4__ = __webpack_require__(8261);





const REPO = /^([a-z\d][\w-]*\/(?!\.\.?(?:@|$))[\w.-]+?)(?:\.git)?\/*(?:\s*@\s*(\S+))?$/i;
const ADDRESS = /^(?:(?:https?|ssh):\/\/(?:[^@/]+@)?([^/]+)\/|git@([^:]+):|(?:www\.)?(github\.com)\/)(.*)$/i;
/**
 * With `foldersFirst`, `a/b` is a folder if there is one. A workflow must not be read that way:
 * a student could commit a folder with the name of the test repo.
 */
function parseSpec(input, host, foldersFirst) {
    const text = input.trim();
    const path = (0,node_path__WEBPACK_IMPORTED_MODULE_0__.resolve)(host.cwd, text);
    const address = ADDRESS.exec(text);
    if (address)
        return fromAddress(address, host);
    const repo = foldersFirst && (0,_common_files__WEBPACK_IMPORTED_MODULE_2__/* .isFolder */ .lQ)(path) ? undefined : asRepo(text);
    if (repo)
        return repo;
    if (text && (0,_common_files__WEBPACK_IMPORTED_MODULE_2__/* .isFolder */ .lQ)(path))
        return { kind: 'local', path };
    throw new _common_errors__WEBPACK_IMPORTED_MODULE_1__/* .SetupError */ .w3(`The tests "${(0,_common_text__WEBPACK_IMPORTED_MODULE_3__/* .oneLine */ .TN)(text)}" are neither a folder nor a repository: write owner/repo, owner/repo@v1, a GitHub URL, or the path of a folder.`);
}
function asRepo(text) {
    const [, repo, ref] = REPO.exec(text) ?? [];
    if (!repo || ref?.split('/').includes('..'))
        return undefined;
    return { kind: 'github', repo, ref: ref === 'latest' ? undefined : ref };
}
function fromAddress(address, host) {
    const site = (address[1] ?? address[2] ?? address[3] ?? '').toLowerCase().replace(/^www\./, '');
    const known = [host.env.GITHUB_SERVER_URL, (0,_github_access__WEBPACK_IMPORTED_MODULE_4__/* .apiUrlOf */ .p)(host)].map((url) => url && URL.canParse(url) ? new URL(url).host.replace(/^api\./, '') : '');
    if (site !== 'github.com' && !known.includes(site)) {
        throw new _common_errors__WEBPACK_IMPORTED_MODULE_1__/* .SetupError */ .w3(`The tests are on ${(0,_common_text__WEBPACK_IMPORTED_MODULE_3__/* .oneLine */ .TN)(site)}, which is not this GitHub: for GitHub Enterprise, set GITHUB_API_URL to https://${(0,_common_text__WEBPACK_IMPORTED_MODULE_3__/* .oneLine */ .TN)(site)}/api/v3.`);
    }
    const path = (address[4] ?? '')
        .replace(/[?#].*|\/+$/g, '')
        .replace(/^([^/]+\/[^/]+)\/releases(\/latest)?$/, '$1')
        .replace(/^([^/]+\/[^/]+)\/(?:tree|commit|releases\/tag)\//, '$1@')
        .replaceAll('%2F', '/');
    const repo = asRepo(path);
    if (repo)
        return repo;
    throw new _common_errors__WEBPACK_IMPORTED_MODULE_1__/* .SetupError */ .w3(`The address of the tests names no repository: write https://${site}/owner/repo.`);
}
function specText({ repo, ref }) {
    return ref ? `${repo}@${ref}` : repo;
}


/***/ }),

/***/ 7909:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   Hu: () => (/* binding */ openSuite),
/* harmony export */   Jt: () => (/* binding */ SOLUTIONS),
/* harmony export */   X7: () => (/* binding */ nameInRepo),
/* harmony export */   gu: () => (/* binding */ readableFolders),
/* harmony export */   mz: () => (/* binding */ filesUnder),
/* harmony export */   zc: () => (/* binding */ settingsFor)
/* harmony export */ });
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(3024);
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_fs__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(6760);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_1___default = /*#__PURE__*/__webpack_require__.n(node_path__WEBPACK_IMPORTED_MODULE_1__);
/* harmony import */ var _common_errors__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(1922);
/* harmony import */ var _common_files__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(8994);
/* harmony import */ var _common_nearest__WEBPACK_IMPORTED_MODULE_4__ = __webpack_require__(7535);
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_5__ = __webpack_require__(2450);
// A folder of tests on disk: its test files, modules and settings.






const SOLUTIONS = 'solutions';
const TEST_SUFFIX = 'Test.py';
const MOST_FILES = 50_000;
/** Every file beneath a folder of the teacher's, in a stable order. */
function filesUnder(root) {
    const files = [];
    const folders = (0,_common_files__WEBPACK_IMPORTED_MODULE_3__/* .isFolder */ .lQ)(root) ? [root] : [];
    for (const folder of folders) {
        const entries = (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.readdirSync)(folder, { withFileTypes: true });
        if (entries.some(({ name }) => name === 'pyvenv.cfg'))
            continue;
        for (const entry of entries) {
            const path = (0,node_path__WEBPACK_IMPORTED_MODULE_1__.join)(folder, entry.name);
            if (/^(\.|__pycache__$|node_modules$)/.test(entry.name))
                continue;
            if (entry.isDirectory())
                folders.push(path);
            else if (entry.isFile() || (0,_common_files__WEBPACK_IMPORTED_MODULE_3__/* .isFile */ .fo)(path))
                files.push(path);
        }
        if (files.length + folders.length > MOST_FILES) {
            throw new _common_errors__WEBPACK_IMPORTED_MODULE_2__/* .SetupError */ .w3(`${root} holds more than ${MOST_FILES} files: name the folder that has the tests.`);
        }
    }
    return files.sort(_common_text__WEBPACK_IMPORTED_MODULE_5__/* .byCodePoint */ .HH);
}
/** `submission` is the folder being graded, whose own files must never pass for the teacher's. */
async function openSuite(folder, provenance, submission) {
    const given = node_fs__WEBPACK_IMPORTED_MODULE_0__.realpathSync.native(folder);
    const isRepo = (0,_common_files__WEBPACK_IMPORTED_MODULE_3__/* .isFolder */ .lQ)((0,node_path__WEBPACK_IMPORTED_MODULE_1__.join)(given, 'tests'));
    if (!isRepo && provenance.sha) {
        throw new _common_errors__WEBPACK_IMPORTED_MODULE_2__/* .SetupError */ .w3(`${provenance.source} has no tests/ folder at ${provenance.ref}: put the test files there and publish a new release, or name another repository.`);
    }
    const searched = isRepo ? node_fs__WEBPACK_IMPORTED_MODULE_0__.realpathSync.native((0,node_path__WEBPACK_IMPORTED_MODULE_1__.join)(given, 'tests')) : given;
    const testsFolder = [searched, (0,node_path__WEBPACK_IMPORTED_MODULE_1__.dirname)(searched)].find((each) => (0,node_path__WEBPACK_IMPORTED_MODULE_1__.basename)(each) === 'tests') ?? searched;
    const outer = (0,node_path__WEBPACK_IMPORTED_MODULE_1__.basename)(testsFolder) === 'tests' ? (0,node_path__WEBPACK_IMPORTED_MODULE_1__.dirname)(testsFolder) : given;
    const isStudents = submission !== undefined && (0,_common_files__WEBPACK_IMPORTED_MODULE_3__/* .isInside */ .FK)(submission, outer);
    const root = isRepo || isStudents || configIn(given) ? given : outer;
    const all = testFilesIn(testsFolder);
    const tests = all.filter(({ path }) => (0,_common_files__WEBPACK_IMPORTED_MODULE_3__/* .isInside */ .FK)(path, searched));
    if (tests.length === 0) {
        throw new _common_errors__WEBPACK_IMPORTED_MODULE_2__/* .SetupError */ .w3(`There are no tests in ${provenance.source}: the tests for hello.py must be in a file named helloTest.py.`);
    }
    const configPath = configIn(root);
    const config = configPath
        ? await (await Promise.all(/* import() */[__webpack_require__.e(934), __webpack_require__.e(815), __webpack_require__.e(641)]).then(__webpack_require__.bind(__webpack_require__, 3641))).readConfig(configPath, (key) => checkFileKey(key, all))
        : {};
    return { provenance, root, testsFolder, tests, config };
}
function configIn(folder) {
    return ['checkpy.yml', 'checkpy.yaml'].map((name) => (0,node_path__WEBPACK_IMPORTED_MODULE_1__.join)(folder, name)).find(_common_files__WEBPACK_IMPORTED_MODULE_3__/* .isFile */ .fo);
}
function testFilesIn(folder) {
    return filesUnder(folder)
        .filter((path) => path.endsWith(TEST_SUFFIX) && (0,node_path__WEBPACK_IMPORTED_MODULE_1__.basename)(path) !== TEST_SUFFIX)
        .map((path) => ({
        path,
        stem: (0,node_path__WEBPACK_IMPORTED_MODULE_1__.basename)(path, TEST_SUFFIX).normalize(),
        module: (0,_common_files__WEBPACK_IMPORTED_MODULE_3__/* .withSlashes */ .sq)((0,node_path__WEBPACK_IMPORTED_MODULE_1__.relative)(folder, (0,node_path__WEBPACK_IMPORTED_MODULE_1__.dirname)(path))).normalize(),
    }));
}
function keyFits(key, { module, stem }) {
    return `/${module}/${stem}`.endsWith(`/${key.normalize().replace(/\.(py|ipynb)$/, '')}`);
}
function checkFileKey(key, tests) {
    if (tests.some((test) => keyFits(key, test)))
        return undefined;
    const names = tests.map(({ stem }) => `${stem}.py`);
    return `files.${key} names no student file that has a test.${(0,_common_nearest__WEBPACK_IMPORTED_MODULE_4__/* .didYouMean */ .a)(key.replace('Test.', ' .'), names)}`;
}
/** A key with a module wins over one without. */
function settingsFor({ config }, test) {
    const own = Object.entries(config.files ?? {})
        .filter(([key]) => keyFits(key, test))
        .sort(([one], [other]) => one.split('/').length - other.split('/').length)
        .map(([, settings]) => settings);
    return Object.assign({ timeout: config.timeout, memory: config.memory }, ...own);
}
/** The folders that code under test may read. */
function readableFolders({ root, testsFolder }) {
    const data = (0,node_path__WEBPACK_IMPORTED_MODULE_1__.join)(root, 'data');
    return (0,_common_files__WEBPACK_IMPORTED_MODULE_3__/* .isFolder */ .lQ)(data) && (0,_common_files__WEBPACK_IMPORTED_MODULE_3__/* .isInside */ .FK)(node_fs__WEBPACK_IMPORTED_MODULE_0__.realpathSync.native(data), root) ? [testsFolder, data] : [testsFolder];
}
function nameInRepo(suite, path) {
    return (0,_common_files__WEBPACK_IMPORTED_MODULE_3__/* .withSlashes */ .sq)((0,node_path__WEBPACK_IMPORTED_MODULE_1__.relative)((0,_common_files__WEBPACK_IMPORTED_MODULE_3__/* .isInside */ .FK)(path, suite.root) ? suite.root : suite.testsFolder, path));
}


/***/ }),

/***/ 8962:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {


// EXPORTS
__webpack_require__.d(__webpack_exports__, {
  A: () => (/* binding */ isNotebook),
  L: () => (/* binding */ readProgram)
});

// EXTERNAL MODULE: external "node:fs"
var external_node_fs_ = __webpack_require__(3024);
// EXTERNAL MODULE: ./src/common/decode.ts
var decode = __webpack_require__(2639);
// EXTERNAL MODULE: ./src/common/text.ts
var common_text = __webpack_require__(2450);
// EXTERNAL MODULE: ./node_modules/valibot/dist/index.mjs
var dist = __webpack_require__(7934);
;// CONCATENATED MODULE: ./src/submission/notebook.ts
// Turn a Jupyter notebook into the program that "Run All" would run.

const notebook = dist/* object */.Ikc({
    cells: dist/* array */.YOg(dist/* object */.Ikc({ cell_type: dist/* string */.YjP(), source: dist/* optional */.lqM(dist/* union */.KCZ([dist/* string */.YjP(), dist/* array */.YOg(dist/* string */.YjP())]), '') })),
});
const MAGICS_AROUND_PYTHON = /^\s*%%(time|timeit|capture|prun)\b/;
const TOKEN = /#.*|\\.?|'''|"""|['"()[\]{}]/g;
/** Throws if the text is not a notebook. */
function programOf(json) {
    const lines = [];
    const origins = [];
    const locate = locator(json);
    dist/* parse */.qgA(notebook, JSON.parse(json)).cells.forEach(({ cell_type: type, source }, index) => {
        const original = [source]
            .flat()
            .join('')
            .split(/\r\n?|\n/);
        const fileLines = locate(original);
        if (type !== 'code')
            return;
        pythonOf(original).forEach((line, at) => {
            lines.push(line);
            origins.push({ cell: index + 1, line: at + 1, fileLine: fileLines[at] ?? 1 });
        });
    });
    return { text: `${lines.join('\n')}\n`, origins };
}
/** Finds each cell's lines in the file, which Jupyter writes with one line of source a line. */
function locator(json) {
    const lines = json.split('\n');
    let next = 0;
    return (cell) => {
        while (next < lines.length && !/^\s*"source"\s*:/.test(lines[next] ?? ''))
            next += 1;
        if (next >= lines.length)
            return [];
        const isSpread = lines[next++]?.trimEnd().endsWith('[');
        return cell.map((_, at) => (isSpread ? next + 1 + at : next));
    };
}
function pythonOf(cell) {
    const first = cell.findIndex((line) => line.trim() !== '');
    const opening = cell[first] ?? '';
    if (opening.trimStart().startsWith('%%') && !MAGICS_AROUND_PYTHON.test(opening))
        return [];
    // Jupyter ignores an indentation that the cell's first line has.
    const margin = /^[ \t]*/.exec(opening)?.[0] ?? '';
    const scanner = new Scanner();
    let continuesMagic = false;
    return cell.map((indented) => {
        const line = indented.startsWith(margin) ? indented.slice(margin.length) : indented;
        const python = continuesMagic ? '' : scanner.isBetweenStatements ? withoutMagic(line) : line;
        continuesMagic = python !== line && line.endsWith('\\');
        scanner.read(python);
        return python;
    });
}
function withoutMagic(line) {
    const timed = /^(\s*)%time\s+(.*)$/.exec(line);
    if (timed)
        return `${timed[1]}${timed[2]}`;
    const assigned = /^(\s*[\w.,\s]+=\s*)(?:%time\s+(.*)|!.*|%[a-z].*)$/i.exec(line);
    if (assigned)
        return `${assigned[1]}${assigned[2] ?? 'None'}`;
    const isMagic = /^\s*([%!?]|[\w.]+\?\??\s*$|(pip|conda) install |get_ipython\(\).*\)\s*$)/.test(line);
    // Inside a block, something must stand in its place.
    return isMagic ? line.replace(/^(\s*).*/, (_, margin) => margin && `${margin}pass`) : line;
}
/** Knows whether a line starts a statement, since `% 2` and `!= 3` may only continue one. */
class Scanner {
    depth = 0;
    quote = '';
    isContinued = false;
    get isBetweenStatements() {
        return this.depth <= 0 && !this.quote && !this.isContinued;
    }
    read(line) {
        this.isContinued = false;
        const tokens = new RegExp(TOKEN);
        for (let found = tokens.exec(line); found; found = tokens.exec(line)) {
            const [token] = found;
            if (token === '\\')
                this.isContinued = true;
            else if (this.quote) {
                const closes = token.startsWith(this.quote);
                if (!token.startsWith('\\'))
                    tokens.lastIndex = found.index + (closes ? this.quote.length : 1);
                if (closes)
                    this.quote = '';
            }
            else if (/^['"]/.test(token))
                this.quote = token;
            else if ('([{'.includes(token))
                this.depth += 1;
            else if (')]}'.includes(token))
                this.depth -= 1;
        }
        if (this.quote.length === 1 && !this.isContinued)
            this.quote = '';
    }
}

;// CONCATENATED MODULE: ./src/submission/program.ts
// A student's Python file or notebook, read into the clean text that gets graded.




const MOST_SOURCE_BYTES = 8 * 2 ** 20;
const MOST_NOTEBOOK_BYTES = 64 * 2 ** 20;
function isNotebook(path) {
    return path.endsWith('.ipynb');
}
async function readProgram({ path, source }) {
    const fatal = (message, line = 1) => ({
        path,
        text: '',
        defect: { message, line, isFatal: true },
    });
    const most = isNotebook(path) ? MOST_NOTEBOOK_BYTES : MOST_SOURCE_BYTES;
    if ((0,external_node_fs_.statSync)(source).size > most) {
        return fatal(`${path} is larger than ${(0,common_text/* megabytes */.ix)(most)}, so it was not graded.`);
    }
    const decoded = await (0,decode/* decode */.D4)((0,external_node_fs_.readFileSync)(source));
    const conflict = conflictIn(path, decoded.text);
    if (decoded.text.includes('\0') || decoded.text.startsWith('{\\rtf')) {
        return fatal(`${path} is not plain text, so Python cannot read it. Save your code from a code editor, not from a word processor.`);
    }
    const notice = encodingNotice(path, decoded);
    if (!isNotebook(path))
        return { path, text: (0,decode/* declareUtf8 */.Wr)(decoded.text), notice, defect: conflict };
    try {
        const { text, origins } = programOf(decoded.text);
        return { path, text: (0,decode/* declareUtf8 */.Wr)(text), origins, notice };
    }
    catch {
        const broken = `${path} is not a whole notebook. Open it in Jupyter, check that your work is there, and save it again.`;
        return fatal(conflict?.message ?? broken, conflict?.line);
    }
}
function conflictIn(path, text) {
    const marker = /^(<{7}|>{7})( .*)?$/m.exec(text);
    if (!marker)
        return undefined;
    const line = text.slice(0, marker.index).split('\n').length;
    const message = `${path} has leftover merge-conflict markers from Git, starting on line ${line}. Keep the version that you want, and delete the lines with <<<<<<<, ======= and >>>>>>>.`;
    return { message, line, isFatal: false };
}
function encodingNotice(path, { text, foreignEncoding, guessedLines }) {
    if (!foreignEncoding)
        return undefined;
    const fix = 'Python itself would refuse it: save it as UTF-8.';
    if (foreignEncoding === 'UTF-16')
        return `${path} is saved as UTF-16. It was graded, but ${fix}`;
    const lines = text.split('\n');
    const codeOn = (line) => (lines[line - 1] ?? '').replace(/#[^"]*$/, '');
    const inCode = guessedLines.find((line) => /\P{ASCII}/u.test(codeOn(line)));
    const guess = inCode
        ? ` That is a guess: the special characters on line ${inCode} may have been misread.`
        : '';
    return `${path} is not saved as UTF-8 (line ${guessedLines[0]}), and was graded as Windows-1252.${guess} ${fix}`;
}


/***/ }),

/***/ 1663:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {


// EXPORTS
__webpack_require__.d(__webpack_exports__, {
  Tf: () => (/* binding */ Submission),
  BS: () => (/* binding */ pythonPathOf),
  Vc: () => (/* binding */ stemOf)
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
// EXTERNAL MODULE: ./src/common/nearest.ts
var nearest = __webpack_require__(7535);
// EXTERNAL MODULE: ./src/common/text.ts
var common_text = __webpack_require__(2450);
;// CONCATENATED MODULE: ./src/submission/listing.ts
// List the files that a student handed in, without ever leaving their folder.




const MOST_FILES = 20_000;
const MOST_BYTES = 256 * 2 ** 20;
const NOT_COURSEWORK = new Set('.git .hg .svn .venv venv site-packages node_modules __pycache__ __MACOSX .mypy_cache .pytest_cache .ruff_cache .ipynb_checkpoints .idea .vscode'.split(' '));
function entriesOf(folder) {
    try {
        return (0,external_node_fs_.readdirSync)(folder, { withFileTypes: true }).sort((a, b) => (0,common_text/* byCodePoint */.HH)(a.name, b.name));
    }
    catch {
        return [];
    }
}
/** `root` is a real path. `excluded` holds folders inside it that are not the student's. */
function listSubmission(root, excluded) {
    const listing = { files: [], emptyFolders: [], unfollowed: [] };
    const folders = [''];
    let bytes = 0;
    const refuse = (size) => ({
        ...listing,
        refusal: `The submission was not graded, since it holds more than ${size}. Remove what is not part of the assignment, or grade a smaller folder.`,
    });
    for (const folder of folders) {
        const entries = entriesOf((0,external_node_path_.join)(root, folder));
        const isEnvironment = entries.some(({ name }) => name === 'pyvenv.cfg' || name === 'conda-meta');
        if (folder && isEnvironment)
            continue;
        if (folder && entries.length === 0)
            listing.emptyFolders.push(folder);
        for (const entry of entries) {
            const path = folder ? `${folder}/${entry.name}` : entry.name;
            const location = (0,external_node_path_.join)(root, path);
            if (NOT_COURSEWORK.has(entry.name) || excluded.includes(location))
                continue;
            if (entry.isDirectory())
                folders.push(path);
            else {
                const source = entry.isSymbolicLink() ? targetInside(location, root, excluded) : location;
                const status = source ? (0,external_node_fs_.lstatSync)(source, { throwIfNoEntry: false }) : undefined;
                if (source && status?.isFile()) {
                    listing.files.push({ path, source });
                    bytes += status.size;
                }
                else if (entry.isSymbolicLink())
                    listing.unfollowed.push(path);
            }
            const total = listing.files.length + folders.length + listing.unfollowed.length - 1;
            if (total > MOST_FILES)
                return refuse((0,common_text/* count */.U9)(MOST_FILES, 'file'));
            if (bytes > MOST_BYTES)
                return refuse((0,common_text/* megabytes */.ix)(MOST_BYTES));
        }
    }
    return listing;
}
function targetInside(link, root, excluded) {
    const target = (0,files/* realPathOf */.dN)(link);
    if (!target || !(0,files/* isInside */.FK)(target, root))
        return undefined;
    const isForeign = (0,external_node_path_.relative)(root, target).split(external_node_path_.sep).includes('.git') || excluded.some((folder) => (0,files/* isInside */.FK)(target, folder));
    return isForeign ? undefined : target;
}

// EXTERNAL MODULE: ./src/submission/program.ts + 1 modules
var submission_program = __webpack_require__(8962);
;// CONCATENATED MODULE: ./src/submission/submission.ts









// Beyond the folder of the graded file, this many Python files are read and cleaned up.
const MOST_DISTANT_PROGRAMS = 200;
function stemOf(name) {
    return external_node_path_.posix
        .basename(name)
        .replace(/\.(py|ipynb)$/, '')
        .normalize();
}
/** What `Hello.py`, `hello.py.txt` and `hello (1).py` have in common. */
function bare(path) {
    const name = external_node_path_.posix.basename(path).toLowerCase();
    return name.replace(/(\.(py|ipynb|txt|rtf|docx?)|\(\d+\)|(?<=[- ])copy|[ -]| \d+)+$/, '').trim();
}
/** One student's folder. */
class Submission {
    root;
    listing;
    byStem;
    programs = new Map();
    /** `foreign` holds folders that are not the student's work, should they lie inside. */
    constructor(folder, foreign) {
        if (!(0,files/* isFolder */.lQ)(folder))
            throw new errors/* SetupError */.w3(`There is no folder ${folder} to grade: check the path.`);
        this.root = external_node_fs_.realpathSync.native(folder);
        const inside = foreign.filter((other) => other !== this.root && (0,files/* isInside */.FK)(other, this.root));
        this.listing = listSubmission(this.root, inside);
        const programs = this.listing.files.filter(({ path }) => /\.(py|ipynb)$/.test(path));
        this.byStem = (0,collections/* groupBy */.$z)(programs, ({ path }) => stemOf(path));
    }
    has(stem) {
        return this.byStem.has(stem);
    }
    /** `wanted` may have a folder and an extension. Without, the top folder and `.py` come first. */
    find(wanted) {
        if (this.listing.refusal)
            return { absence: this.listing.refusal };
        const name = external_node_path_.posix.basename(wanted);
        const folder = external_node_path_.posix.dirname(wanted);
        let found = this.byStem.get(stemOf(name)) ?? [];
        const prefer = (isBetter) => {
            const better = found.filter(({ path }) => isBetter(path));
            if (better.length > 0)
                found = better;
        };
        if (folder !== '.')
            found = found.filter(({ path }) => external_node_path_.posix.dirname(path).normalize() === folder.normalize());
        prefer((path) => !path.includes('/'));
        prefer((path) => (0,submission_program/* isNotebook */.A)(path) === (0,submission_program/* isNotebook */.A)(name));
        const [file, ...others] = found;
        if (file && others.length === 0)
            return { file };
        const shown = /\.(py|ipynb)$/.test(wanted) ? wanted : `${wanted}.py`;
        if (!file)
            return { absence: this.explainAbsence(shown) };
        const paths = (0,common_text/* listOf */.c3)(found.map(({ path }) => path));
        return {
            absence: `There is more than one ${shown}: ${paths}. Keep one, or put the one to grade in the top folder.`,
        };
    }
    explainAbsence(wanted) {
        const name = external_node_path_.posix.basename(wanted);
        const link = this.listing.unfollowed.find((path) => external_node_path_.posix.basename(path) === name);
        if (link)
            return `${link} is a link to something outside your submission. Hand in the file itself.`;
        const near = this.nearMiss(name);
        if (!near)
            return `${wanted} was not found. Check that you have saved it under that name, and committed it.`;
        const fix = external_node_path_.posix.basename(near) === name ? 'move it there' : `rename it to ${name}`;
        return `${wanted} was not found, but there is a file "${near}". If that is your answer, ${fix}.`;
    }
    nearMiss(name) {
        const paths = this.listing.files.map(({ path }) => path);
        const programs = paths.filter((path) => /\.(py|ipynb)$/i.test(path));
        const typo = (0,nearest/* nearestName */.q)(bare(name), programs.map(bare));
        return paths.find((path) => bare(path) === bare(name)) ?? programs.find((path) => bare(path) === typo);
    }
    /** The files that are all but named after one of the missing `stems`, each with that stem. */
    strays(stems) {
        const missing = new Map([...stems].filter((stem) => !this.has(stem)).map((stem) => [bare(stem), stem]));
        const found = new Map();
        for (const { path } of this.listing.files) {
            const stem = /\.(py|ipynb)\b/i.test(path) && !stems.has(stemOf(path)) && missing.get(bare(path));
            if (stem)
                found.set(path, stem);
        }
        return found;
    }
    program(file) {
        const program = this.programs.get(file.path) ?? (0,submission_program/* readProgram */.L)(file);
        this.programs.set(file.path, program);
        return program;
    }
    /** The programs that grading `file` may run, by the path that Python knows them under. */
    async programsFor(file) {
        const folder = external_node_path_.posix.dirname(file.path);
        const python = this.listing.files.filter(({ path }) => path.endsWith('.py'));
        const isNear = (path) => external_node_path_.posix.dirname(path) === folder;
        const chosen = [
            ...python.filter(({ path }) => isNear(path)),
            ...python.filter(({ path }) => !isNear(path)).slice(0, MOST_DISTANT_PROGRAMS),
            file,
        ];
        const programs = new Map();
        for (const each of chosen)
            programs.set(pythonPathOf(each.path), await this.program(each));
        return programs;
    }
    copyTo(target, programs) {
        const { files, emptyFolders } = this.listing;
        const folders = new Set([...emptyFolders, ...files.map(({ path }) => external_node_path_.posix.dirname(path))]);
        for (const folder of folders)
            if (folder !== '.')
                (0,external_node_fs_.mkdirSync)((0,external_node_path_.join)(target, folder), { recursive: true });
        const cleaned = new Map([...programs].filter(([, { defect }]) => !defect?.isFatal));
        for (const { path, source } of files) {
            if (cleaned.has(path) || cleaned.has(path.normalize()))
                continue;
            (0,external_node_fs_.copyFileSync)(source, (0,external_node_path_.join)(target, path));
            const { mode } = (0,external_node_fs_.statSync)(source);
            if ((mode & 0o7600) !== 0o600)
                (0,external_node_fs_.chmodSync)((0,external_node_path_.join)(target, path), (mode & 0o777) | 0o600);
        }
        for (const [path, { text }] of cleaned) {
            (0,external_node_fs_.writeFileSync)((0,external_node_path_.join)(target, path), text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
        }
    }
}
/** Tests know a notebook as `.py`, and spell accents as one character, which macOS may not. */
function pythonPathOf(path) {
    return external_node_path_.posix.join(external_node_path_.posix.dirname(path), `${stemOf(path)}.py`);
}


/***/ })

};
;