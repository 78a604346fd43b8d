"use strict";
exports.id = 900;
exports.ids = [900];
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

/***/ 5377:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   B9: () => (/* binding */ tokenOf),
/* harmony export */   We: () => (/* binding */ guardingLog),
/* harmony export */   uW: () => (/* binding */ readFlags)
/* harmony export */ });
/* harmony import */ var node_util__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(7975);
/* harmony import */ var node_util__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_util__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var _common_errors__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(1922);
/* harmony import */ var _common_nearest__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(7535);
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_4__ = __webpack_require__(2450);
/* harmony import */ var _report_phrases__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(4792);
// Read a command's flags, and say plainly what is wrong with them.





/** As in CheckPy, a long name takes one dash or two, and may be cut short while it is unique. */
function spelledOut(arg, options, command) {
    const [, dashes, name = '', value = ''] = /^(--?)([a-z][\w-]*)(=.*)?$/is.exec(arg) ?? [];
    if (!dashes)
        return arg;
    const names = Object.keys(options);
    const short = dashes === '-' ? names.find((each) => options[each]?.short === name) : undefined;
    const [long, other] = names.filter((each) => each.startsWith(name));
    const chosen = short ?? (names.includes(name) ? name : other ? undefined : long);
    if (chosen)
        return `--${chosen}${value}`;
    if (dashes === '-' &&
        Object.values(options).some((each) => each.short === name[0] && each.type === 'string'))
        return arg;
    const advice = (0,_common_nearest__WEBPACK_IMPORTED_MODULE_2__/* .didYouMean */ .a)(`--${name}`, names.map((each) => `--${each}`)) || ` See ${command} --help.`;
    throw new _common_errors__WEBPACK_IMPORTED_MODULE_1__/* .SetupError */ .w3(`There is no option ${(0,_common_text__WEBPACK_IMPORTED_MODULE_4__/* .oneLine */ .TN)(dashes + name)}.${advice}`);
}
function readFlags(args, options, command) {
    const end = args.includes('--') ? args.indexOf('--') : args.length;
    const spelled = args.map((arg, at) => (at < end ? spelledOut(arg, options, command) : arg));
    try {
        return (0,node_util__WEBPACK_IMPORTED_MODULE_0__.parseArgs)({ args: spelled, options, allowPositionals: true, tokens: true });
    }
    catch (error) {
        throw new _common_errors__WEBPACK_IMPORTED_MODULE_1__/* .SetupError */ .w3(`${(0,_common_text__WEBPACK_IMPORTED_MODULE_4__/* .oneLine */ .TN)((0,_common_errors__WEBPACK_IMPORTED_MODULE_1__/* .messageOf */ .bD)(error).split(/\.\s|\n/)[0] ?? '')}. See ${command} --help.`);
    }
}
function tokenOf({ env }, ghAuth) {
    return (ghAuth?.replace(/^[^:]*:/, '') || env.GITHUB_TOKEN || env.GH_TOKEN)?.trim() || undefined;
}
/** In a workflow, what a command prints must not be read as a workflow command. */
function guardingLog(host) {
    if (!host.env.GITHUB_ACTIONS)
        return host;
    const guard = (output) => ({ write: (text) => output.write((0,_report_phrases__WEBPACK_IMPORTED_MODULE_3__/* .logSafe */ .sN)(text)) });
    return { ...host, stdout: guard(host.stdout), stderr: guard(host.stderr) };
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

/***/ 9519:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

__webpack_require__.r(__webpack_exports__);
/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   run: () => (/* binding */ run)
/* harmony export */ });
/* harmony import */ var _cli_flags__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(5377);
/* harmony import */ var _common_errors__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(1922);
/* harmony import */ var _common_nearest__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(7535);
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_4__ = __webpack_require__(2450);
/* harmony import */ var _common_version__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(1176);





const HELP = `Usage: checkpy-teach COMMAND [options]

Examples:
  checkpy-teach init my-tests --action OWNER/checkpy-action@v1 --tests OWNER/my-tests
  checkpy-teach verify my-tests
  checkpy-teach grade submissions --tests OWNER/my-tests@v1 -m week1 --out grades
  checkpy-teach grade --org my-course --prefix hw1- --tests my-tests --out grades
  checkpy-teach merge shard-1 shard-2 --out grades

init [FOLDER]                   Write a test repo and the students' workflow. Never overwrites
  --action OWNER/REPO@REF       Where this action is published
  --tests OWNER/REPO[@REF]      Where the test repo will be published
  -m, --module, --files         What students are graded on
  --classroom50                 Also write classroom50/autograder.py, with the tests inside

verify [FOLDER]                 Check a test repo against its model solutions
  --solutions FOLDER            Default: solutions in the test repo
  --repeat N                    Runs that must agree (default 3)
  -m, --module, --files         Check only these

grade [FOLDER]                  Grade each subfolder as one student's submission
  --tests TESTS                 owner/repo[@ref], a GitHub URL or a folder
  --out DIR                     For grades.csv, report.html and each student's feedback
  -m, --module NAME             The assignment. Default: the tested files that anyone handed in
  --files NAME...               The assignment, as a list of files
  --org ORG --prefix TEXT       Take the repos from GitHub instead of FOLDER
  --shard K/N                   Grade only the Kth of N parts

merge DIR... --out DIR          Join the shards of one regrade

resolve --tests TESTS           Print owner/repo@SHA, to give every shard the same tests

For verify and grade:
  --jobs N                      Files graded at once (default: all cores)
  --python PATH                 The interpreter (default python3)
  --sandbox required|auto|off   Default required
  --gh-auth USER:TOKEN          For private repos; or set GITHUB_TOKEN or GH_TOKEN

Exit status: 0 done, 1 verify found a problem, 2 could not grade (everyone).
`;
const COMMANDS = new Map([
    ['init', async () => (await Promise.all(/* import() */[__webpack_require__.e(934), __webpack_require__.e(747), __webpack_require__.e(84)]).then(__webpack_require__.bind(__webpack_require__, 3084))).init],
    ['verify', async () => (await Promise.all(/* import() */[__webpack_require__.e(934), __webpack_require__.e(747), __webpack_require__.e(261), __webpack_require__.e(972)]).then(__webpack_require__.bind(__webpack_require__, 1972))).verify],
    ['grade', async () => (await Promise.all(/* import() */[__webpack_require__.e(934), __webpack_require__.e(789), __webpack_require__.e(747), __webpack_require__.e(261), __webpack_require__.e(211)]).then(__webpack_require__.bind(__webpack_require__, 5211))).grade],
    ['merge', async () => (await Promise.all(/* import() */[__webpack_require__.e(934), __webpack_require__.e(789), __webpack_require__.e(397)]).then(__webpack_require__.bind(__webpack_require__, 397))).merge],
    ['resolve', async () => (await __webpack_require__.e(/* import() */ 349).then(__webpack_require__.bind(__webpack_require__, 349))).resolve],
]);
async function run(process, args) {
    const host = (0,_cli_flags__WEBPACK_IMPORTED_MODULE_0__/* .guardingLog */ .We)(process);
    const [name, ...rest] = args;
    try {
        if (name === undefined || args.some((arg) => /^(-h|--?help|--?version)$/.test(arg))) {
            host.stdout.write(name?.endsWith('version') ? `${_common_version__WEBPACK_IMPORTED_MODULE_3__/* .VERSION */ .x}\n` : HELP);
            return name === undefined ? _common_errors__WEBPACK_IMPORTED_MODULE_1__/* .EXIT */ .dc.couldNotGrade : _common_errors__WEBPACK_IMPORTED_MODULE_1__/* .EXIT */ .dc.graded;
        }
        const load = COMMANDS.get(name);
        if (load)
            return await (await load())(host, rest);
        throw new _common_errors__WEBPACK_IMPORTED_MODULE_1__/* .SetupError */ .w3(`There is no command "${(0,_common_text__WEBPACK_IMPORTED_MODULE_4__/* .oneLine */ .TN)(name)}".${(0,_common_nearest__WEBPACK_IMPORTED_MODULE_2__/* .didYouMean */ .a)(name, COMMANDS.keys()) || ' See checkpy-teach --help.'}`);
    }
    catch (error) {
        host.stderr.write(`Error: ${(0,_common_text__WEBPACK_IMPORTED_MODULE_4__/* .printable */ .g$)((0,_common_errors__WEBPACK_IMPORTED_MODULE_1__/* .explainFatal */ .ip)(error))}\n`);
        return _common_errors__WEBPACK_IMPORTED_MODULE_1__/* .EXIT */ .dc.couldNotGrade;
    }
}


/***/ })

};
;