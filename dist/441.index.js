"use strict";
exports.id = 441;
exports.ids = [441,112];
exports.modules = {

/***/ 2441:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

__webpack_require__.r(__webpack_exports__);
/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   downloadCommit: () => (/* binding */ downloadCommit)
/* harmony export */ });
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(3024);
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_fs__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(6760);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_1___default = /*#__PURE__*/__webpack_require__.n(node_path__WEBPACK_IMPORTED_MODULE_1__);
/* harmony import */ var node_stream_promises__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(6466);
/* harmony import */ var node_stream_promises__WEBPACK_IMPORTED_MODULE_2___default = /*#__PURE__*/__webpack_require__.n(node_stream_promises__WEBPACK_IMPORTED_MODULE_2__);
/* harmony import */ var node_zlib__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(8522);
/* harmony import */ var node_zlib__WEBPACK_IMPORTED_MODULE_3___default = /*#__PURE__*/__webpack_require__.n(node_zlib__WEBPACK_IMPORTED_MODULE_3__);
/* harmony import */ var tar__WEBPACK_IMPORTED_MODULE_4__ = __webpack_require__(8697);
/* harmony import */ var _common_files__WEBPACK_IMPORTED_MODULE_5__ = __webpack_require__(8994);
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_9__ = __webpack_require__(2450);
/* harmony import */ var _access__WEBPACK_IMPORTED_MODULE_8__ = __webpack_require__(8261);
/* harmony import */ var _failures__WEBPACK_IMPORTED_MODULE_6__ = __webpack_require__(8112);
/* harmony import */ var _http__WEBPACK_IMPORTED_MODULE_7__ = __webpack_require__(8003);
// Download a commit and unpack it. Nothing in an archive is trusted.










const MOST_BYTES = 512 * 2 ** 20;
const MOST_ENTRIES = 50_000;
const DEADLINE_MINUTES = 5;
/** `target` appears whole or not at all. */
async function downloadCommit(repo, sha, target, access) {
    const url = `${(0,_access__WEBPACK_IMPORTED_MODULE_8__/* .apiUrlOf */ .p)(access.host)}/repos/${repo}/tarball/${sha}`;
    const draft = `${target}.${(0,_common_files__WEBPACK_IMPORTED_MODULE_5__/* .uniqueSuffix */ .v_)()}.tmp`;
    try {
        await (0,_http__WEBPACK_IMPORTED_MODULE_7__/* .withRetries */ .LH)(access, async () => {
            const signal = access.signal ?? AbortSignal.timeout(DEADLINE_MINUTES * 60_000);
            (0,_common_files__WEBPACK_IMPORTED_MODULE_5__/* .removeFolder */ .v$)(draft);
            (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.mkdirSync)(draft, { recursive: true });
            const body = await (0,_http__WEBPACK_IMPORTED_MODULE_7__/* .open */ .ho)(url, access.host, { token: access.token, signal, mostBytes: MOST_BYTES });
            await (0,node_stream_promises__WEBPACK_IMPORTED_MODULE_2__.pipeline)(body, (0,_http__WEBPACK_IMPORTED_MODULE_7__/* .atMost */ .Tu)(MOST_BYTES), (0,node_zlib__WEBPACK_IMPORTED_MODULE_3__.createGunzip)(), (0,_http__WEBPACK_IMPORTED_MODULE_7__/* .atMost */ .Tu)(MOST_BYTES), (tar) => new Unpacker(node_fs__WEBPACK_IMPORTED_MODULE_0__.realpathSync.native(draft)).unpack(tar));
        });
        (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.renameSync)(draft, target);
    }
    catch (error) {
        (0,_common_files__WEBPACK_IMPORTED_MODULE_5__/* .removeFolder */ .v$)(draft);
        // Another run may have got there first.
        if (!(0,_common_files__WEBPACK_IMPORTED_MODULE_5__/* .isFolder */ .lQ)(target))
            throw (0,_failures__WEBPACK_IMPORTED_MODULE_6__/* .explainFailure */ .S)(error, `${repo} at ${sha.slice(0, 7)}`, access);
    }
}
class Unpacker {
    root;
    entries = 0;
    bytes = 0;
    file;
    links = [];
    constructor(root) {
        this.root = root;
    }
    async unpack(tar) {
        const parser = new tar__WEBPACK_IMPORTED_MODULE_4__/* .Parser */ .iX({ strict: true, onReadEntry: (entry) => this.take(entry) });
        try {
            for await (const chunk of tar)
                parser.write(chunk);
            parser.end();
        }
        finally {
            this.closeFile();
        }
        this.makeLinks();
    }
    take(entry) {
        const [, ...parts] = entry.path.split('/');
        const path = (0,node_path__WEBPACK_IMPORTED_MODULE_1__.join)(this.root, ...parts);
        if ((0,node_path__WEBPACK_IMPORTED_MODULE_1__.isAbsolute)(entry.path) || entry.path.split(/[/\\]/).includes('..') || !(0,_common_files__WEBPACK_IMPORTED_MODULE_5__/* .isInside */ .FK)(path, this.root)) {
            throw new _http__WEBPACK_IMPORTED_MODULE_7__/* .Refusal */ .P_(`its archive has a path that leads outside it (${(0,_common_text__WEBPACK_IMPORTED_MODULE_9__/* .shorten */ .ml)((0,_common_text__WEBPACK_IMPORTED_MODULE_9__/* .oneLine */ .TN)(entry.path), 100)})`);
        }
        this.bytes += entry.size;
        if (++this.entries > MOST_ENTRIES)
            throw new _http__WEBPACK_IMPORTED_MODULE_7__/* .Refusal */ .P_(`it holds more than ${(0,_common_text__WEBPACK_IMPORTED_MODULE_9__/* .count */ .U9)(MOST_ENTRIES, 'file')}`);
        if (this.bytes > MOST_BYTES)
            throw new _http__WEBPACK_IMPORTED_MODULE_7__/* .Refusal */ .P_(`it is larger than ${(0,_common_text__WEBPACK_IMPORTED_MODULE_9__/* .megabytes */ .ix)(MOST_BYTES)}`);
        if (entry.type === 'Directory')
            (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.mkdirSync)(path, { recursive: true });
        else if (entry.type === 'SymbolicLink')
            this.links.push({ path, target: entry.linkpath ?? '' });
        else if (entry.type === 'File' && path !== this.root) {
            (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.mkdirSync)((0,node_path__WEBPACK_IMPORTED_MODULE_1__.dirname)(path), { recursive: true });
            this.closeFile();
            const file = (this.file = (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.openSync)(path, 'w', (entry.mode ?? 0) & 0o100 ? 0o755 : 0o644));
            entry.on('data', (data) => (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.writeSync)(file, data));
        }
        entry.resume();
    }
    closeFile() {
        if (this.file !== undefined)
            (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.closeSync)(this.file);
        this.file = undefined;
    }
    /** Last, so that no file is written through one. Only those that stay inside are kept. */
    makeLinks() {
        const leadsInside = (path) => {
            const real = (0,_common_files__WEBPACK_IMPORTED_MODULE_5__/* .realPathOf */ .dN)(path);
            return real !== undefined && (0,_common_files__WEBPACK_IMPORTED_MODULE_5__/* .isInside */ .FK)(real, this.root);
        };
        const made = [];
        for (const { path, target } of this.links) {
            if ((0,node_path__WEBPACK_IMPORTED_MODULE_1__.isAbsolute)(target) || !leadsInside((0,node_path__WEBPACK_IMPORTED_MODULE_1__.dirname)(path)))
                continue;
            try {
                (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.symlinkSync)(target, path);
                made.push(path);
            }
            catch {
                // The name is taken, or the system has no links.
            }
        }
        for (const path of made.filter((link) => !leadsInside(link)).reverse())
            (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.rmSync)(path, { force: true });
    }
}


/***/ }),

/***/ 8112:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   M: () => (/* binding */ ifFound),
/* harmony export */   S: () => (/* binding */ explainFailure),
/* harmony export */   rateLimitOf: () => (/* binding */ rateLimitOf),
/* harmony export */   statusOf: () => (/* binding */ statusOf)
/* harmony export */ });
/* harmony import */ var _common_errors__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(1922);
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(2450);
/* harmony import */ var _http__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(8003);
// One sentence for each way in which GitHub can fail us: the cause, and the fix.



/** Undefined where GitHub gave no answer at all. */
function statusOf(error) {
    const { status, response } = error;
    return response ? status : undefined;
}
function rateLimitOf(error) {
    const { status = 0, response } = error;
    return response && (0,_http__WEBPACK_IMPORTED_MODULE_1__/* .secondsToWait */ .U2)(status, response.headers, (0,_common_errors__WEBPACK_IMPORTED_MODULE_0__/* .messageOf */ .bD)(error));
}
function explainFailure(error, subject, { token, host }) {
    if (error instanceof _common_errors__WEBPACK_IMPORTED_MODULE_0__/* .SetupError */ .w3)
        return error;
    const where = host.env.INPUT_TESTS === undefined ? 'GITHUB_TOKEN' : '`tests-token`';
    const status = statusOf(error);
    const wait = rateLimitOf(error);
    const said = (0,_common_text__WEBPACK_IMPORTED_MODULE_2__/* .shorten */ .ml)((0,_common_text__WEBPACK_IMPORTED_MODULE_2__/* .oneLine */ .TN)((0,_common_errors__WEBPACK_IMPORTED_MODULE_0__/* .messageOf */ .bD)(error)).replace(/ - https:\S+$/, ''), 200);
    const sentence = () => {
        if (error instanceof _http__WEBPACK_IMPORTED_MODULE_1__/* .Refusal */ .P_)
            return `${subject} was refused because ${error.message}: fix that in the repository.`;
        if (wait !== undefined) {
            const fix = token ? '' : `, or set ${where} for a higher limit`;
            return `GitHub's rate limit was reached while reading ${subject}: try again in ${(0,_common_text__WEBPACK_IMPORTED_MODULE_2__/* .count */ .U9)(Math.ceil(wait / 60), 'minute')}${fix}.`;
        }
        if (status === 401)
            return `GitHub rejected the token (401) while reading ${subject}: it is wrong or has expired, so put a new one in ${where}.`;
        if (status === 403)
            return `The token may not read ${subject} (403${said && `, ${said}`}): give ${where} read access to its contents.`;
        if (status === 404)
            return `${subject} was not found on GitHub (404): check the name, and if it is private, set ${where} to a token that can read it.`;
        if (status === 409)
            return `${subject} is empty: push the tests to it.`;
        if (status !== undefined && status >= 500)
            return `GitHub kept failing (${status}) while reading ${subject}: try again in a few minutes.`;
        if (status !== undefined)
            return `GitHub refused to give ${subject} (${status}${said && `, ${said}`}): check the name.`;
        return `${subject} could not be fetched because ${(0,_http__WEBPACK_IMPORTED_MODULE_1__/* .describeNetworkError */ .gl)(error)}: check the network connection or proxy, and try again.`;
    };
    return new _common_errors__WEBPACK_IMPORTED_MODULE_0__/* .SetupError */ .w3(sentence());
}
/** Gives undefined where GitHub says that there is no such thing. */
async function ifFound(request, absent = [404]) {
    try {
        return (await request).data;
    }
    catch (error) {
        if (absent.includes(statusOf(error) ?? 0))
            return undefined;
        throw error;
    }
}


/***/ }),

/***/ 8003:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   LH: () => (/* binding */ withRetries),
/* harmony export */   P_: () => (/* binding */ Refusal),
/* harmony export */   Tu: () => (/* binding */ atMost),
/* harmony export */   U2: () => (/* binding */ secondsToWait),
/* harmony export */   Zs: () => (/* binding */ RETRIES),
/* harmony export */   _O: () => (/* binding */ USER_AGENT),
/* harmony export */   cx: () => (/* binding */ RETRY_MILLISECONDS),
/* harmony export */   gl: () => (/* binding */ describeNetworkError),
/* harmony export */   ho: () => (/* binding */ open),
/* harmony export */   j$: () => (/* binding */ HttpError),
/* harmony export */   tR: () => (/* binding */ dispatcherFor),
/* harmony export */   zl: () => (/* binding */ LONGEST_WAIT_SECONDS)
/* harmony export */ });
/* harmony import */ var node_stream__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(7075);
/* harmony import */ var node_stream__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_stream__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var node_timers_promises__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(8500);
/* harmony import */ var node_timers_promises__WEBPACK_IMPORTED_MODULE_1___default = /*#__PURE__*/__webpack_require__.n(node_timers_promises__WEBPACK_IMPORTED_MODULE_1__);
/* harmony import */ var undici__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(6752);
/* harmony import */ var _common_errors__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(1922);
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_5__ = __webpack_require__(2450);
/* harmony import */ var _common_version__WEBPACK_IMPORTED_MODULE_4__ = __webpack_require__(1176);
// Plain HTTP through undici: proxies, redirects, stalls and size caps.






const USER_AGENT = `checkpy-action/${_common_version__WEBPACK_IMPORTED_MODULE_4__/* .VERSION */ .x}`;
const RETRIES = 2;
const RETRY_MILLISECONDS = 400;
const STALL_SECONDS = 15;
const MOST_REDIRECTS = 8;
class HttpError extends Error {
    status;
    response;
    constructor(status, response, message = '') {
        super(message);
        this.status = status;
        this.response = response;
    }
}
/** Trying again would not help. */
class Refusal extends Error {
}
const dispatchers = new Map();
function dispatcherFor(url, { env }) {
    const { protocol, hostname } = new URL(url);
    const setting = (name) => env[name] || env[name.toUpperCase()];
    const isLoopback = /^(localhost|127\.[\d.]+|\[::1\])$/.test(hostname);
    const address = (!isLoopback && setting(protocol === 'https:' ? 'https_proxy' : 'http_proxy')) || '';
    const proxy = address && !address.includes('://') ? `http://${address}` : address;
    const stall = (Number(env.CHECKPY_STALL_SECONDS) || STALL_SECONDS) * 1000;
    const timeouts = { connectTimeout: stall, headersTimeout: stall, bodyTimeout: stall };
    const proxies = { httpProxy: proxy, httpsProxy: proxy, noProxy: setting('no_proxy') ?? '' };
    const dispatcher = dispatchers.get(proxy) ??
        (proxy ? new undici__WEBPACK_IMPORTED_MODULE_2__.EnvHttpProxyAgent({ ...timeouts, ...proxies }) : new undici__WEBPACK_IMPORTED_MODULE_2__.Agent(timeouts));
    dispatchers.set(proxy, dispatcher);
    return dispatcher;
}
async function open(first, host, options) {
    let url = new URL(first);
    let { token } = options;
    for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
        const { statusCode, headers, body } = await (0,undici__WEBPACK_IMPORTED_MODULE_2__.request)(url, {
            dispatcher: dispatcherFor(url.href, host),
            signal: options.signal,
            headers: { 'user-agent': USER_AGENT, ...(token && { authorization: `token ${token}` }) },
        });
        body.on('error', () => undefined);
        if (statusCode === 200 && !(Number(headers['content-length']) > options.mostBytes))
            return body;
        if (statusCode === 200) {
            body.destroy();
            throw tooLarge(options.mostBytes);
        }
        await body.dump();
        if (statusCode < 300 || statusCode >= 400 || typeof headers.location !== 'string') {
            throw new HttpError(statusCode, { headers });
        }
        const next = new URL(headers.location, url);
        if (options.mayRedirectTo?.(next) === false) {
            throw new Refusal(`it redirects to ${next.host}, which is not under download-hosts in checkpy.yml`);
        }
        if (next.origin !== url.origin)
            token = undefined;
        url = next;
    }
    throw new Refusal('it redirects too often');
}
function tooLarge(bytes) {
    return new Refusal(`it is larger than ${(0,_common_text__WEBPACK_IMPORTED_MODULE_5__/* .megabytes */ .ix)(bytes)}`);
}
function atMost(bytes) {
    let seen = 0;
    return new node_stream__WEBPACK_IMPORTED_MODULE_0__.Transform({
        transform(chunk, _, done) {
            seen += chunk.length;
            done(seen > bytes ? tooLarge(bytes) : null, chunk);
        },
    });
}
/** How long a rate limit asks us to wait, or undefined if the answer is no rate limit. */
function secondsToWait(status, headers, message) {
    if (status !== 403 && status !== 429)
        return undefined;
    if (headers['retry-after'] !== undefined)
        return Number(headers['retry-after']) || 1;
    if (String(headers['x-ratelimit-remaining']) === '0') {
        return Math.max(1, Math.ceil(Number(headers['x-ratelimit-reset']) - Date.now() / 1000) || 60);
    }
    return status === 429 || /rate limit/i.test(message) ? 60 : undefined;
}
const LONGEST_WAIT_SECONDS = 60;
async function withRetries({ signal, longestWaitSeconds = LONGEST_WAIT_SECONDS }, action) {
    for (let tries = 1;; tries++) {
        try {
            return await action();
        }
        catch (error) {
            const http = error instanceof HttpError ? error : undefined;
            const wait = http && secondsToWait(http.status, http.response.headers, '');
            const mayPass = wait ? wait <= longestWaitSeconds : (http?.status ?? 500) >= 500;
            if (!mayPass || error instanceof Refusal || tries > RETRIES || signal?.aborted)
                throw error;
            await (0,node_timers_promises__WEBPACK_IMPORTED_MODULE_1__.setTimeout)(wait ? wait * 1000 : RETRY_MILLISECONDS * tries ** 2, undefined, { signal });
        }
    }
}
function describeNetworkError(error) {
    if (error instanceof HttpError)
        return `the server answered ${error.status}`;
    const code = (0,_common_errors__WEBPACK_IMPORTED_MODULE_3__/* .codeOf */ .$N)(error) ?? '';
    if (/TIMEOUT|TIMEDOUT|ABORT/.test(code) || /timeout|abort/i.test((0,_common_errors__WEBPACK_IMPORTED_MODULE_3__/* .messageOf */ .bD)(error))) {
        return 'the connection stalled';
    }
    if (/SOCKET|ECONNRESET|PREMATURE|CONTENT_LENGTH|Z_|TAR_/.test(code))
        return 'the connection was cut off';
    if (/ENOTFOUND|EAI_AGAIN|ECONNREFUSED|UNREACH/.test(code))
        return `the server could not be reached (${code})`;
    return (0,_common_text__WEBPACK_IMPORTED_MODULE_5__/* .oneLine */ .TN)((0,_common_errors__WEBPACK_IMPORTED_MODULE_3__/* .messageOf */ .bD)(error));
}


/***/ })

};
;