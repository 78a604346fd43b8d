"use strict";
exports.id = 328;
exports.ids = [328];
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


/***/ }),

/***/ 5328:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

__webpack_require__.r(__webpack_exports__);
/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   Downloads: () => (/* binding */ Downloads)
/* harmony export */ });
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(3024);
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_fs__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(6760);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_1___default = /*#__PURE__*/__webpack_require__.n(node_path__WEBPACK_IMPORTED_MODULE_1__);
/* harmony import */ var node_stream_promises__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(6466);
/* harmony import */ var node_stream_promises__WEBPACK_IMPORTED_MODULE_2___default = /*#__PURE__*/__webpack_require__.n(node_stream_promises__WEBPACK_IMPORTED_MODULE_2__);
/* harmony import */ var _common_decode__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(2639);
/* harmony import */ var _common_files__WEBPACK_IMPORTED_MODULE_4__ = __webpack_require__(8994);
/* harmony import */ var _common_hash__WEBPACK_IMPORTED_MODULE_5__ = __webpack_require__(6941);
/* harmony import */ var _common_host__WEBPACK_IMPORTED_MODULE_6__ = __webpack_require__(87);
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_9__ = __webpack_require__(2450);
/* harmony import */ var _github_http__WEBPACK_IMPORTED_MODULE_7__ = __webpack_require__(8003);
/* harmony import */ var _suite__WEBPACK_IMPORTED_MODULE_8__ = __webpack_require__(7909);
// Serve download() for tests, which have no network of their own.










const MOST_BYTES = 100 * 2 ** 20;
const DEADLINE_SECONDS = 60;
const FRESH_MINUTES = 60;
const MOST_SEARCHED_BYTES = 2 ** 20;
class Downloads {
    suite;
    host;
    fetched = new Map();
    texts;
    constructor(suite, host) {
        this.suite = suite;
        this.host = host;
    }
    /** Gives the path of the cached content. */
    async get(url, hasStudentCodeRun) {
        const shown = (0,_common_text__WEBPACK_IMPORTED_MODULE_9__/* .shorten */ .ml)((0,_common_text__WEBPACK_IMPORTED_MODULE_9__/* .oneLine */ .TN)(url), 200);
        if (!URL.canParse(url) || !/^https?:$/.test(new URL(url).protocol)) {
            throw new Error(`${shown} is not an http or https address.`);
        }
        const isTrusted = !hasStudentCodeRun || (await this.isWrittenInTests(url));
        if (!isTrusted && !this.isListed(new URL(url))) {
            throw new Error(`${shown} was refused: once the student's code has been loaded, a URL must be written out in the tests, or its host listed under download-hosts in checkpy.yml.`);
        }
        const key = `${isTrusted} ${url}`;
        const fetching = this.fetched.get(key) ?? this.fetch(url, isTrusted);
        this.fetched.set(key, fetching);
        return fetching.catch((error) => {
            // A failure may pass, so the next student gets a new try.
            if (!(error instanceof _github_http__WEBPACK_IMPORTED_MODULE_7__/* .HttpError */ .j$ && error.status < 500))
                this.fetched.delete(key);
            throw new Error(`${shown} could not be downloaded: ${(0,_github_http__WEBPACK_IMPORTED_MODULE_7__/* .describeNetworkError */ .gl)(error)}.`);
        });
    }
    isListed({ host, hostname }) {
        const listed = this.suite.config['download-hosts'] ?? [];
        return listed.some((each) => [host, hostname].includes(each.toLowerCase()));
    }
    async isWrittenInTests(url) {
        this.texts ??= Promise.all((0,_suite__WEBPACK_IMPORTED_MODULE_8__/* .readableFolders */ .gu)(this.suite)
            .flatMap(_suite__WEBPACK_IMPORTED_MODULE_8__/* .filesUnder */ .mz)
            .filter((path) => (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.statSync)(path).size <= MOST_SEARCHED_BYTES)
            .map(_common_decode__WEBPACK_IMPORTED_MODULE_3__/* .readText */ .yR));
        // The whole address must be there: a prefix of one could name another host.
        const standsAlone = (text) => text
            .split(url)
            .slice(1)
            .some((rest) => /^(["'\s]|$)/.test(rest));
        return (await this.texts).some(standsAlone);
    }
    async fetch(url, isTrusted) {
        const path = (0,node_path__WEBPACK_IMPORTED_MODULE_1__.join)((0,_common_host__WEBPACK_IMPORTED_MODULE_6__/* .cacheFolder */ .nF)(this.host, 'downloads'), (0,_common_hash__WEBPACK_IMPORTED_MODULE_5__/* .fingerprint */ .R)([url]));
        const cached = (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.statSync)(path, { throwIfNoEntry: false });
        if (cached && Date.now() - cached.mtimeMs < FRESH_MINUTES * 60_000)
            return path;
        (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.mkdirSync)((0,node_path__WEBPACK_IMPORTED_MODULE_1__.dirname)(path), { recursive: true });
        const draft = `${path}.${(0,_common_files__WEBPACK_IMPORTED_MODULE_4__/* .uniqueSuffix */ .v_)()}.tmp`;
        const signal = AbortSignal.timeout(DEADLINE_SECONDS * 1000);
        const mayRedirectTo = (target) => isTrusted || this.isListed(target);
        try {
            await (0,_github_http__WEBPACK_IMPORTED_MODULE_7__/* .withRetries */ .LH)({ signal }, async () => {
                const body = await (0,_github_http__WEBPACK_IMPORTED_MODULE_7__/* .open */ .ho)(url, this.host, { signal, mayRedirectTo, mostBytes: MOST_BYTES });
                await (0,node_stream_promises__WEBPACK_IMPORTED_MODULE_2__.pipeline)(body, (0,_github_http__WEBPACK_IMPORTED_MODULE_7__/* .atMost */ .Tu)(MOST_BYTES), (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.createWriteStream)(draft));
            });
            (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.renameSync)(draft, path);
        }
        catch (error) {
            (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.rmSync)(draft, { force: true });
            if (!cached)
                throw error;
        }
        return path;
    }
}


/***/ })

};
;