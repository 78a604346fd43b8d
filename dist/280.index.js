"use strict";
exports.id = 280;
exports.ids = [280];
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

/***/ 3280:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

__webpack_require__.r(__webpack_exports__);
/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   interpreterWith: () => (/* binding */ interpreterWith)
/* harmony export */ });
/* harmony import */ var node_child_process__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(1421);
/* harmony import */ var node_child_process__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_child_process__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(3024);
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_1___default = /*#__PURE__*/__webpack_require__.n(node_fs__WEBPACK_IMPORTED_MODULE_1__);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(6760);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_2___default = /*#__PURE__*/__webpack_require__.n(node_path__WEBPACK_IMPORTED_MODULE_2__);
/* harmony import */ var node_util__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(7975);
/* harmony import */ var node_util__WEBPACK_IMPORTED_MODULE_3___default = /*#__PURE__*/__webpack_require__.n(node_util__WEBPACK_IMPORTED_MODULE_3__);
/* harmony import */ var _common_decode__WEBPACK_IMPORTED_MODULE_4__ = __webpack_require__(2639);
/* harmony import */ var _common_errors__WEBPACK_IMPORTED_MODULE_5__ = __webpack_require__(1922);
/* harmony import */ var _common_files__WEBPACK_IMPORTED_MODULE_6__ = __webpack_require__(8994);
/* harmony import */ var _common_hash__WEBPACK_IMPORTED_MODULE_7__ = __webpack_require__(6941);
/* harmony import */ var _common_host__WEBPACK_IMPORTED_MODULE_8__ = __webpack_require__(87);
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_9__ = __webpack_require__(2450);
// Install the test repo's requirements.txt, once, into a cached environment.










const INSTALL_MINUTES = 15;
const SECRET = /^(INPUT_|ACTIONS_|GITHUB_|GH_)/i;
/** The requirements as clean lines, with the files that they include written out. */
async function requirementsIn(path, depth = 0) {
    const lines = [];
    for (const raw of (await (0,_common_decode__WEBPACK_IMPORTED_MODULE_4__/* .readText */ .yR)(path)).split('\n')) {
        const line = raw
            .replace(/(^|\s)#.*/, '')
            .replace(/\s/g, ' ')
            .trim();
        const [, option, name = ''] = /^(-r|--requirement|-c|--constraint)[ =]*(.+)$/.exec(line) ?? [];
        const other = (0,node_path__WEBPACK_IMPORTED_MODULE_2__.resolve)((0,node_path__WEBPACK_IMPORTED_MODULE_2__.dirname)(path), name);
        if (!option || !(0,_common_files__WEBPACK_IMPORTED_MODULE_6__/* .isFile */ .fo)(other) || depth > 5)
            lines.push(line);
        else if (/^--?r/.test(option))
            lines.push(...(await requirementsIn(other, depth + 1)));
        else
            lines.push(`-c ${JSON.stringify(other)} # ${(0,_common_hash__WEBPACK_IMPORTED_MODULE_7__/* .fingerprint */ .R)([(0,node_fs__WEBPACK_IMPORTED_MODULE_1__.readFileSync)(other)])}`);
    }
    return lines.filter(Boolean);
}
/** Gives the interpreter that has the packages, or undefined if the file asks for none. */
async function interpreterWith(path, base, host, say) {
    const requirements = await requirementsIn(path);
    if (requirements.length === 0)
        return undefined;
    const environments = (0,_common_host__WEBPACK_IMPORTED_MODULE_8__/* .cacheFolder */ .nF)(host, 'environments');
    const key = (0,_common_hash__WEBPACK_IMPORTED_MODULE_7__/* .fingerprint */ .R)([base.executable, base.version, ...requirements]);
    // An environment cannot be moved, so a small file names the finished one.
    const pointer = (0,node_path__WEBPACK_IMPORTED_MODULE_2__.join)(environments, `${key}.ready`);
    const pythonIn = (name) => (0,node_path__WEBPACK_IMPORTED_MODULE_2__.join)(environments, name, host.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');
    const finished = () => [pointer]
        .filter(_common_files__WEBPACK_IMPORTED_MODULE_6__/* .isFile */ .fo)
        .map((file) => pythonIn((0,node_fs__WEBPACK_IMPORTED_MODULE_1__.readFileSync)(file, 'utf8')))
        .find(_common_files__WEBPACK_IMPORTED_MODULE_6__/* .isFile */ .fo);
    if (finished())
        return finished();
    say(`Installing the packages that the tests need (${(0,_common_text__WEBPACK_IMPORTED_MODULE_9__/* .shorten */ .ml)((0,_common_text__WEBPACK_IMPORTED_MODULE_9__/* .oneLine */ .TN)(requirements.join(', ')), 200)}). This happens once.`);
    const folder = (0,node_path__WEBPACK_IMPORTED_MODULE_2__.join)(environments, `${key}-${(0,_common_files__WEBPACK_IMPORTED_MODULE_6__/* .uniqueSuffix */ .v_)()}`);
    const python = pythonIn((0,node_path__WEBPACK_IMPORTED_MODULE_2__.basename)(folder));
    (0,node_fs__WEBPACK_IMPORTED_MODULE_1__.mkdirSync)(environments, { recursive: true });
    try {
        await install(requirements, { folder, python, base: base.executable, cwd: (0,node_path__WEBPACK_IMPORTED_MODULE_2__.dirname)(path) }, host);
        if (!finished()) {
            (0,node_fs__WEBPACK_IMPORTED_MODULE_1__.writeFileSync)((0,node_path__WEBPACK_IMPORTED_MODULE_2__.join)(folder, 'name'), (0,node_path__WEBPACK_IMPORTED_MODULE_2__.basename)(folder));
            (0,node_fs__WEBPACK_IMPORTED_MODULE_1__.rmSync)(pointer, { force: true });
            (0,node_fs__WEBPACK_IMPORTED_MODULE_1__.linkSync)((0,node_path__WEBPACK_IMPORTED_MODULE_2__.join)(folder, 'name'), pointer);
        }
    }
    catch (error) {
        if (!finished())
            throw error;
    }
    finally {
        if (finished() !== python)
            (0,_common_files__WEBPACK_IMPORTED_MODULE_6__/* .removeFolder */ .v$)(folder);
    }
    return finished();
}
async function install(requirements, { folder, python, base, cwd }, host) {
    const env = Object.fromEntries(Object.entries(host.env).filter(([name]) => !SECRET.test(name)));
    const options = { cwd, env, timeout: INSTALL_MINUTES * 60_000, maxBuffer: 2 ** 26 };
    const run = (command, ...args) => (0,node_util__WEBPACK_IMPORTED_MODULE_3__.promisify)(node_child_process__WEBPACK_IMPORTED_MODULE_0__.execFile)(command, args, options);
    const list = (0,node_path__WEBPACK_IMPORTED_MODULE_2__.join)(folder, 'requirements.txt');
    try {
        const hasUv = await run('uv', '--version').then(Boolean, () => false);
        await (hasUv ? run('uv', 'venv', '--python', base, folder) : run(base, '-I', '-m', 'venv', folder));
        (0,node_fs__WEBPACK_IMPORTED_MODULE_1__.writeFileSync)(list, `${requirements.join('\n')}\n`);
        // The sandbox cannot write bytecode, so it is compiled now.
        if (hasUv)
            await run('uv', 'pip', 'install', '--compile-bytecode', '--python', python, '-r', list);
        else
            await run(python, '-I', '-m', 'pip', 'install', '--no-input', '--disable-pip-version-check', '-r', list);
    }
    catch (error) {
        const { stderr, stdout, killed } = error;
        const said = (stderr?.trim() || stdout?.trim() || (0,_common_errors__WEBPACK_IMPORTED_MODULE_5__/* .codeOf */ .$N)(error) || '').split('\n').slice(-4).join(' ');
        const reason = killed ? `it took over ${INSTALL_MINUTES} minutes` : (0,_common_text__WEBPACK_IMPORTED_MODULE_9__/* .shorten */ .ml)((0,_common_text__WEBPACK_IMPORTED_MODULE_9__/* .oneLine */ .TN)(said), 600);
        throw new _common_errors__WEBPACK_IMPORTED_MODULE_5__/* .SetupError */ .w3(`The packages in the tests' requirements.txt could not be installed (${reason}): check that file and the network connection.`);
    }
}


/***/ })

};
;