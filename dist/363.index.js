"use strict";
exports.id = 363;
exports.ids = [363,312,244];
exports.modules = {

/***/ 5363:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

__webpack_require__.r(__webpack_exports__);
/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   manage: () => (/* binding */ manage)
/* harmony export */ });
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(3024);
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_fs__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(6760);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_1___default = /*#__PURE__*/__webpack_require__.n(node_path__WEBPACK_IMPORTED_MODULE_1__);
/* harmony import */ var _common_errors__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(1922);
/* harmony import */ var _common_files__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(8994);
/* harmony import */ var _common_host__WEBPACK_IMPORTED_MODULE_4__ = __webpack_require__(87);
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_10__ = __webpack_require__(2450);
/* harmony import */ var _github_access__WEBPACK_IMPORTED_MODULE_11__ = __webpack_require__(8261);
/* harmony import */ var _source_obtain__WEBPACK_IMPORTED_MODULE_5__ = __webpack_require__(2024);
/* harmony import */ var _source_spec__WEBPACK_IMPORTED_MODULE_6__ = __webpack_require__(5346);
/* harmony import */ var _source_suite__WEBPACK_IMPORTED_MODULE_7__ = __webpack_require__(7909);
/* harmony import */ var _sources__WEBPACK_IMPORTED_MODULE_8__ = __webpack_require__(3244);
/* harmony import */ var _updates__WEBPACK_IMPORTED_MODULE_9__ = __webpack_require__(8312);
// -download, -register, -update, -list and -clean.












const downloads = (host) => (0,_sources__WEBPACK_IMPORTED_MODULE_8__.knownSources)(host).filter((source) => source.kind === 'github');
function say({ stdout }, line) {
    stdout.write(`${(0,_common_text__WEBPACK_IMPORTED_MODULE_10__/* .oneLine */ .TN)(line)}\n`);
}
async function manage({ values }, access) {
    const { host } = access;
    if (values.clean)
        clean(host);
    if (values.register !== undefined)
        register(values.register, host);
    if (values.download !== undefined) {
        const spec = (0,_source_spec__WEBPACK_IMPORTED_MODULE_6__/* .parseSpec */ .F)(values.download, host, false);
        if (spec.kind === 'local')
            throw new _common_errors__WEBPACK_IMPORTED_MODULE_2__/* .SetupError */ .w3('That is a folder: use checkpy -r for a folder, and -d for owner/repo.');
        await download(spec, access);
    }
    const status = values.update ? await update(access) : _common_errors__WEBPACK_IMPORTED_MODULE_2__/* .EXIT */ .dc.graded;
    if (values.list)
        list(host);
    return status;
}
function register(folder, host) {
    const path = (0,node_path__WEBPACK_IMPORTED_MODULE_1__.resolve)(host.cwd, folder.trim());
    if (!(0,_common_files__WEBPACK_IMPORTED_MODULE_3__/* .isFolder */ .lQ)(path))
        throw new _common_errors__WEBPACK_IMPORTED_MODULE_2__/* .SetupError */ .w3(`There is no folder ${(0,_common_text__WEBPACK_IMPORTED_MODULE_10__/* .oneLine */ .TN)(path)} to register.`);
    (0,_sources__WEBPACK_IMPORTED_MODULE_8__.remember)({ version: 1, kind: 'local', path }, host);
    say(host, `Registered ${path}`);
}
function changesBetween(before, after) {
    const contents = (root) => new Map(root ? (0,_source_suite__WEBPACK_IMPORTED_MODULE_7__/* .filesUnder */ .mz)(root).map((path) => [(0,_common_files__WEBPACK_IMPORTED_MODULE_3__/* .withSlashes */ .sq)((0,node_path__WEBPACK_IMPORTED_MODULE_1__.relative)(root, path)), path]) : []);
    const [old, fresh] = [contents(before), contents(after)];
    return [...new Set([...fresh.keys(), ...old.keys()])]
        .filter((name) => /^(tests\/|data\/|checkpy\.ya?ml$|requirements\.txt$)/.test(name))
        .flatMap((name) => {
        const [was, is] = [old.get(name), fresh.get(name)];
        if (!was || !is)
            return `${was ? 'Removed' : 'Added'}: ${name}`;
        return (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.readFileSync)(was).equals((0,node_fs__WEBPACK_IMPORTED_MODULE_0__.readFileSync)(is)) ? [] : `Changed: ${name}`;
    });
}
async function download(spec, access, pinned) {
    const { host } = access;
    const earlier = downloads(host).find(({ repo }) => repo.toLowerCase() === spec.repo.toLowerCase());
    const commit = pinned ?? (await (0,_source_obtain__WEBPACK_IMPORTED_MODULE_5__/* .resolveSpec */ .ig)(spec, access));
    const { root } = await (0,_source_obtain__WEBPACK_IMPORTED_MODULE_5__/* .openCommit */ .Cg)(spec.repo, commit, access);
    const changes = changesBetween(earlier && (0,_source_obtain__WEBPACK_IMPORTED_MODULE_5__/* .commitFolder */ .sr)((0,_sources__WEBPACK_IMPORTED_MODULE_8__.hostOf)(earlier, host), earlier.repo, earlier.commit.sha), root);
    (0,_sources__WEBPACK_IMPORTED_MODULE_8__.remember)({
        version: 1,
        kind: 'github',
        repo: spec.repo,
        ref: spec.ref,
        apiUrl: (0,_github_access__WEBPACK_IMPORTED_MODULE_11__/* .apiUrlOf */ .p)(host),
        commit,
        checkedAt: Date.now(),
    }, host);
    for (const change of changes)
        say(host, change);
    const state = changes.length > 0
        ? `Downloaded ${spec.repo} at`
        : `${spec.repo} is ${pinned ? 'pinned' : 'up to date'} at`;
    say(host, `${state} ${commit.ref} (${commit.sha.slice(0, 7)}).`);
}
async function update(access) {
    const sources = downloads(access.host);
    if (sources.length === 0)
        say(access.host, 'There are no downloaded tests to update. Get some with: checkpy -d owner/repo');
    let status = _common_errors__WEBPACK_IMPORTED_MODULE_2__/* .EXIT */ .dc.graded;
    for (const source of sources) {
        try {
            await download(source, (0,_updates__WEBPACK_IMPORTED_MODULE_9__.accessTo)(source, access), source.commit.isPinned ? source.commit : undefined);
        }
        catch (error) {
            if (!(error instanceof _common_errors__WEBPACK_IMPORTED_MODULE_2__/* .SetupError */ .w3))
                throw error;
            access.warn(`${error.message} The tests that you have stay in use.`);
            status = _common_errors__WEBPACK_IMPORTED_MODULE_2__/* .EXIT */ .dc.couldNotGrade;
        }
    }
    return status;
}
function list(host) {
    const sources = (0,_sources__WEBPACK_IMPORTED_MODULE_8__.knownSources)(host);
    if (sources.length === 0)
        say(host, 'No tests are known yet. Get some with: checkpy -d owner/repo');
    for (const source of sources) {
        if (source.kind === 'local')
            say(host, `Local: ${source.path}${(0,_common_files__WEBPACK_IMPORTED_MODULE_3__/* .isFolder */ .lQ)(source.path) ? '' : ' (no longer there)'}`);
        else
            say(host, `GitHub: ${(0,_source_spec__WEBPACK_IMPORTED_MODULE_6__/* .specText */ .d)(source)} at ${source.commit.ref} (${source.commit.sha.slice(0, 7)})`);
    }
}
function clean(host) {
    const sources = downloads(host);
    const gone = (0,_sources__WEBPACK_IMPORTED_MODULE_8__.knownSources)(host).filter((source) => source.kind === 'local' && !(0,_common_files__WEBPACK_IMPORTED_MODULE_3__/* .isFolder */ .lQ)(source.path));
    for (const source of [...sources, ...gone])
        (0,_sources__WEBPACK_IMPORTED_MODULE_8__.forget)(source, host);
    for (const kind of _common_host__WEBPACK_IMPORTED_MODULE_4__/* .CACHES */ .Io)
        (0,_common_files__WEBPACK_IMPORTED_MODULE_3__/* .removeFolder */ .v$)((0,_common_host__WEBPACK_IMPORTED_MODULE_4__/* .cacheFolder */ .nF)(host, kind));
    say(host, `Removed the downloaded tests of ${(0,_common_text__WEBPACK_IMPORTED_MODULE_10__/* .count */ .U9)(sources.length, 'course')}. Registered folders were left alone.`);
}


/***/ }),

/***/ 3244:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

__webpack_require__.r(__webpack_exports__);
/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   commitSchema: () => (/* binding */ commitSchema),
/* harmony export */   forget: () => (/* binding */ forget),
/* harmony export */   hostOf: () => (/* binding */ hostOf),
/* harmony export */   knownSources: () => (/* binding */ knownSources),
/* harmony export */   remember: () => (/* binding */ remember)
/* harmony export */ });
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(3024);
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_fs__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(6760);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_1___default = /*#__PURE__*/__webpack_require__.n(node_path__WEBPACK_IMPORTED_MODULE_1__);
/* harmony import */ var valibot__WEBPACK_IMPORTED_MODULE_6__ = __webpack_require__(7934);
/* harmony import */ var _common_files__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(8994);
/* harmony import */ var _common_hash__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(6941);
/* harmony import */ var _common_host__WEBPACK_IMPORTED_MODULE_4__ = __webpack_require__(87);
/* harmony import */ var _common_stored__WEBPACK_IMPORTED_MODULE_5__ = __webpack_require__(4018);
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_7__ = __webpack_require__(2450);
// The tests that a student has downloaded or registered.
// Each has a file of its own, so that two runs at once cannot undo each other's change.








const commitSchema = valibot__WEBPACK_IMPORTED_MODULE_6__/* .object */ .Ikc({
    ref: valibot__WEBPACK_IMPORTED_MODULE_6__/* .string */ .YjP(),
    sha: valibot__WEBPACK_IMPORTED_MODULE_6__/* .pipe */ .FsL(valibot__WEBPACK_IMPORTED_MODULE_6__/* .string */ .YjP(), valibot__WEBPACK_IMPORTED_MODULE_6__/* .regex */ .yGV(/^[\da-f]{40,64}$/)),
    isPinned: valibot__WEBPACK_IMPORTED_MODULE_6__/* .boolean */ .zMY(),
});
const sourceSchema = valibot__WEBPACK_IMPORTED_MODULE_6__/* .variant */ .Oxt('kind', [
    valibot__WEBPACK_IMPORTED_MODULE_6__/* .object */ .Ikc({ version: valibot__WEBPACK_IMPORTED_MODULE_6__/* .literal */ .euz(1), kind: valibot__WEBPACK_IMPORTED_MODULE_6__/* .literal */ .euz('local'), path: valibot__WEBPACK_IMPORTED_MODULE_6__/* .string */ .YjP() }),
    valibot__WEBPACK_IMPORTED_MODULE_6__/* .object */ .Ikc({
        version: valibot__WEBPACK_IMPORTED_MODULE_6__/* .literal */ .euz(1),
        kind: valibot__WEBPACK_IMPORTED_MODULE_6__/* .literal */ .euz('github'),
        repo: valibot__WEBPACK_IMPORTED_MODULE_6__/* .pipe */ .FsL(valibot__WEBPACK_IMPORTED_MODULE_6__/* .string */ .YjP(), valibot__WEBPACK_IMPORTED_MODULE_6__/* .regex */ .yGV(/^\w[\w-]*\/(?!\.\.?$)[\w.-]+$/)),
        /** As it was asked for. */
        ref: valibot__WEBPACK_IMPORTED_MODULE_6__/* .optional */ .lqM(valibot__WEBPACK_IMPORTED_MODULE_6__/* .string */ .YjP()),
        apiUrl: valibot__WEBPACK_IMPORTED_MODULE_6__/* .string */ .YjP(),
        commit: commitSchema,
        checkedAt: valibot__WEBPACK_IMPORTED_MODULE_6__/* .number */ .aig(),
    }),
]);
const folderOf = (host) => (0,node_path__WEBPACK_IMPORTED_MODULE_1__.join)((0,_common_host__WEBPACK_IMPORTED_MODULE_4__/* .settingsFolder */ .GU)(host), 'sources');
const nameOf = (source) => (source.kind === 'local' ? source.path : source.repo.toLowerCase());
const fileOf = (source, host) => (0,node_path__WEBPACK_IMPORTED_MODULE_1__.join)(folderOf(host), `${(0,_common_hash__WEBPACK_IMPORTED_MODULE_3__/* .fingerprint */ .R)([source.kind, nameOf(source)])}.json`);
/** Folders come first, so that a teacher's working copy wins over a download. */
function knownSources(host) {
    const folder = folderOf(host);
    const files = (0,_common_files__WEBPACK_IMPORTED_MODULE_2__/* .isFolder */ .lQ)(folder) ? (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.readdirSync)(folder).filter((name) => name.endsWith('.json')) : [];
    return files
        .flatMap((name) => {
        const source = (0,_common_stored__WEBPACK_IMPORTED_MODULE_5__/* .readStored */ .C)((0,node_path__WEBPACK_IMPORTED_MODULE_1__.join)(folder, name), sourceSchema);
        if (!source)
            host.stderr.write(`Warning: ${(0,node_path__WEBPACK_IMPORTED_MODULE_1__.join)(folder, name)} is damaged or from a newer checkpy, and was left out. Download or register those tests again.\n`);
        return source ?? [];
    })
        .sort((one, other) => (0,_common_text__WEBPACK_IMPORTED_MODULE_7__/* .byCodePoint */ .HH)(other.kind, one.kind) || (0,_common_text__WEBPACK_IMPORTED_MODULE_7__/* .byCodePoint */ .HH)(nameOf(one), nameOf(other)));
}
function remember(source, host) {
    (0,_common_files__WEBPACK_IMPORTED_MODULE_2__/* .writeAtomically */ .vK)(fileOf(source, host), (0,_common_files__WEBPACK_IMPORTED_MODULE_2__/* .toJson */ .aB)(source));
}
function forget(source, host) {
    (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.rmSync)(fileOf(source, host), { force: true });
}
/** Tests stay with the GitHub that they came from. The token belongs to the current one. */
function hostOf({ apiUrl }, host) {
    return { ...host, env: { ...host.env, GITHUB_API_URL: apiUrl } };
}


/***/ }),

/***/ 8312:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

__webpack_require__.r(__webpack_exports__);
/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   accessTo: () => (/* binding */ accessTo),
/* harmony export */   openDownloaded: () => (/* binding */ openDownloaded),
/* harmony export */   openNamed: () => (/* binding */ openNamed)
/* harmony export */ });
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(6760);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_path__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var valibot__WEBPACK_IMPORTED_MODULE_9__ = __webpack_require__(7934);
/* harmony import */ var _common_errors__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(1922);
/* harmony import */ var _common_files__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(8994);
/* harmony import */ var _common_hash__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(6941);
/* harmony import */ var _common_host__WEBPACK_IMPORTED_MODULE_4__ = __webpack_require__(87);
/* harmony import */ var _common_stored__WEBPACK_IMPORTED_MODULE_5__ = __webpack_require__(4018);
/* harmony import */ var _github_access__WEBPACK_IMPORTED_MODULE_10__ = __webpack_require__(8261);
/* harmony import */ var _source_obtain__WEBPACK_IMPORTED_MODULE_6__ = __webpack_require__(2024);
/* harmony import */ var _source_spec__WEBPACK_IMPORTED_MODULE_7__ = __webpack_require__(5346);
/* harmony import */ var _sources__WEBPACK_IMPORTED_MODULE_8__ = __webpack_require__(3244);
// Keep tests fresh without holding a student up, and work offline.











const CHECK_EVERY_MINUTES = 5;
const PATIENCE_MILLISECONDS = 1500;
const lastSeenSchema = valibot__WEBPACK_IMPORTED_MODULE_9__/* .object */ .Ikc({ version: valibot__WEBPACK_IMPORTED_MODULE_9__/* .literal */ .euz(1), commit: _sources__WEBPACK_IMPORTED_MODULE_8__.commitSchema });
function accessTo(source, access) {
    const token = source.apiUrl === (0,_github_access__WEBPACK_IMPORTED_MODULE_10__/* .apiUrlOf */ .p)(access.host) ? access.token : undefined;
    return { ...access, token, host: (0,_sources__WEBPACK_IMPORTED_MODULE_8__.hostOf)(source, access.host) };
}
/** The newest commit for `spec` if it can be had in a moment; else `known`, and why. */
async function freshOrKnown(spec, known, access) {
    const hurried = () => ({ ...access, signal: AbortSignal.timeout(PATIENCE_MILLISECONDS) });
    let commit;
    try {
        commit = await (0,_source_obtain__WEBPACK_IMPORTED_MODULE_6__/* .resolveSpec */ .ig)(spec, hurried());
        await (0,_source_obtain__WEBPACK_IMPORTED_MODULE_6__/* .openCommit */ .Cg)(spec.repo, commit, hurried());
        return { commit };
    }
    catch (error) {
        if (commit)
            access.warn(`There are newer tests (${commit.ref}), but they could not be used yet. Run checkpy -d ${(0,_source_spec__WEBPACK_IMPORTED_MODULE_7__/* .specText */ .d)(spec)} to get them.`);
        return { commit: known, failure: (0,_common_errors__WEBPACK_IMPORTED_MODULE_1__/* .messageOf */ .bD)(error) };
    }
}
async function openDownloaded(source, general) {
    const access = accessTo(source, general);
    const isDue = Math.abs(Date.now() - source.checkedAt) > CHECK_EVERY_MINUTES * 60_000;
    let { commit } = source;
    if (isDue && !commit.isPinned) {
        const warn = (message) => message.includes('newer tests') ? access.warn(message) : undefined;
        commit = (await freshOrKnown(source, commit, { ...access, warn })).commit;
        (0,_sources__WEBPACK_IMPORTED_MODULE_8__.remember)({ ...source, commit, checkedAt: Date.now() }, general.host);
    }
    return (0,_source_obtain__WEBPACK_IMPORTED_MODULE_6__/* .openCommit */ .Cg)(source.repo, commit, access);
}
/** Tests named for this run. They are looked up every time, as a push would. */
async function openNamed(spec, access) {
    const { host } = access;
    const memo = (0,node_path__WEBPACK_IMPORTED_MODULE_0__.join)((0,_common_host__WEBPACK_IMPORTED_MODULE_4__/* .cacheFolder */ .nF)(host, 'tests'), 'refs', `${(0,_common_hash__WEBPACK_IMPORTED_MODULE_3__/* .fingerprint */ .R)([(0,_github_access__WEBPACK_IMPORTED_MODULE_10__/* .apiUrlOf */ .p)(host), (0,_source_spec__WEBPACK_IMPORTED_MODULE_7__/* .specText */ .d)(spec)])}.json`);
    const known = (0,_common_stored__WEBPACK_IMPORTED_MODULE_5__/* .readStored */ .C)(memo, lastSeenSchema)?.commit;
    let commit;
    if (known && (0,_common_files__WEBPACK_IMPORTED_MODULE_2__/* .isFolder */ .lQ)((0,_source_obtain__WEBPACK_IMPORTED_MODULE_6__/* .commitFolder */ .sr)(host, spec.repo, known.sha))) {
        const found = await freshOrKnown(spec, known, access);
        commit = found.commit;
        if (found.failure)
            access.warn(`Using the tests that were downloaded earlier (${known.ref}). ${found.failure}`);
    }
    else
        commit = await (0,_source_obtain__WEBPACK_IMPORTED_MODULE_6__/* .resolveSpec */ .ig)(spec, access);
    if (commit.sha !== known?.sha)
        (0,_common_files__WEBPACK_IMPORTED_MODULE_2__/* .writeAtomically */ .vK)(memo, (0,_common_files__WEBPACK_IMPORTED_MODULE_2__/* .toJson */ .aB)({ version: 1, commit }));
    return (0,_source_obtain__WEBPACK_IMPORTED_MODULE_6__/* .openCommit */ .Cg)(spec.repo, commit, access);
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


/***/ })

};
;