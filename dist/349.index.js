"use strict";
exports.id = 349;
exports.ids = [349];
exports.modules = {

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

/***/ 2024:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   Cg: () => (/* binding */ openCommit),
/* harmony export */   iE: () => (/* binding */ obtainSuite),
/* harmony export */   ig: () => (/* binding */ resolveSpec),
/* harmony export */   sr: () => (/* binding */ commitFolder)
/* harmony export */ });
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(6760);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_path__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var _common_files__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(8994);
/* harmony import */ var _common_host__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(87);
/* harmony import */ var _github_access__WEBPACK_IMPORTED_MODULE_4__ = __webpack_require__(8261);
/* harmony import */ var _suite__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(7909);
// From the name of some tests to a suite on disk.





function commitFolder(host, repo, sha) {
    const site = (0,_github_access__WEBPACK_IMPORTED_MODULE_4__/* .apiUrlOf */ .p)(host)
        .replace(/^\w+:\/\//, '')
        .replace(/[^\w.-]/g, '_');
    return (0,node_path__WEBPACK_IMPORTED_MODULE_0__.join)((0,_common_host__WEBPACK_IMPORTED_MODULE_2__/* .cacheFolder */ .nF)(host, 'tests'), site, repo.toLowerCase(), sha);
}
async function resolveSpec(spec, access) {
    if (spec.ref && /^[\da-f]{40}$/i.test(spec.ref)) {
        return { ref: spec.ref.toLowerCase(), sha: spec.ref.toLowerCase(), isPinned: true };
    }
    return (await Promise.all(/* import() */[__webpack_require__.e(752), __webpack_require__.e(59), __webpack_require__.e(774)]).then(__webpack_require__.bind(__webpack_require__, 283))).resolveRef(spec.repo, spec.ref, access);
}
/** Makes sure that the commit is in the cache, and gives its folder. */
async function fetchCommit(repo, sha, access) {
    const folder = commitFolder(access.host, repo, sha);
    if (!(0,_common_files__WEBPACK_IMPORTED_MODULE_1__/* .isFolder */ .lQ)(folder))
        await (await Promise.all(/* import() */[__webpack_require__.e(752), __webpack_require__.e(697), __webpack_require__.e(441)]).then(__webpack_require__.bind(__webpack_require__, 2441))).downloadCommit(repo, sha, folder, access);
    return folder;
}
async function openCommit(repo, { ref, sha }, access) {
    return (0,_suite__WEBPACK_IMPORTED_MODULE_3__/* .openSuite */ .Hu)(await fetchCommit(repo, sha, access), { source: repo, ref, sha });
}
async function obtainSuite(spec, access, submission) {
    if (spec.kind === 'local')
        return (0,_suite__WEBPACK_IMPORTED_MODULE_3__/* .openSuite */ .Hu)(spec.path, { source: spec.path, ref: null, sha: null }, submission);
    return openCommit(spec.repo, await resolveSpec(spec, access), access);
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

/***/ 349:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

__webpack_require__.r(__webpack_exports__);
/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   resolve: () => (/* binding */ resolve)
/* harmony export */ });
/* harmony import */ var _cli_flags__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(5377);
/* harmony import */ var _common_errors__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(1922);
/* harmony import */ var _source_obtain__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(2024);
/* harmony import */ var _source_spec__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(5346);
/* harmony import */ var _options__WEBPACK_IMPORTED_MODULE_4__ = __webpack_require__(1447);





async function resolve(host, args) {
    const { values } = (0,_cli_flags__WEBPACK_IMPORTED_MODULE_0__/* .readFlags */ .uW)(args, _options__WEBPACK_IMPORTED_MODULE_4__/* .ENGINE */ .T2, 'checkpy-teach');
    const spec = (0,_source_spec__WEBPACK_IMPORTED_MODULE_3__/* .parseSpec */ .F)((0,_options__WEBPACK_IMPORTED_MODULE_4__/* .required */ .mw)(values.tests, '--tests TESTS'), host, false);
    if (spec.kind === 'local')
        (0,_options__WEBPACK_IMPORTED_MODULE_4__/* .say */ .cv)(host, spec.path);
    else
        (0,_options__WEBPACK_IMPORTED_MODULE_4__/* .say */ .cv)(host, `${spec.repo}@${(await (0,_source_obtain__WEBPACK_IMPORTED_MODULE_2__/* .resolveSpec */ .ig)(spec, (0,_options__WEBPACK_IMPORTED_MODULE_4__/* .accessOf */ .YK)(host, values['gh-auth']))).sha}`);
    return _common_errors__WEBPACK_IMPORTED_MODULE_1__/* .EXIT */ .dc.graded;
}


/***/ })

};
;