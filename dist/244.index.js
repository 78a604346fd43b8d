"use strict";
exports.id = 244;
exports.ids = [244];
exports.modules = {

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