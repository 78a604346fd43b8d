"use strict";
exports.id = 885;
exports.ids = [885];
exports.modules = {

/***/ 8885:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

__webpack_require__.r(__webpack_exports__);
/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   watch: () => (/* binding */ watch)
/* harmony export */ });
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(3024);
/* harmony import */ var node_fs__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_fs__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var node_timers_promises__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(8500);
/* harmony import */ var node_timers_promises__WEBPACK_IMPORTED_MODULE_1___default = /*#__PURE__*/__webpack_require__.n(node_timers_promises__WEBPACK_IMPORTED_MODULE_1__);
/* harmony import */ var _grading_grader__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(2848);
/* harmony import */ var _source_suite__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(7909);
// Grade again whenever a file is saved.




const POLL_MILLISECONDS = 200;
/** Polling sees every way of saving, on every system and on network drives. */
function snapshot(assignments, isOwnOutput) {
    const paths = assignments.flatMap(({ suite, root }) => [
        ...(0,_grading_grader__WEBPACK_IMPORTED_MODULE_2__/* .submissionAt */ .Q)(root, suite).listing.files.map(({ source }) => source),
        ...(suite.provenance.sha ? [] : (0,_source_suite__WEBPACK_IMPORTED_MODULE_3__/* .filesUnder */ .mz)(suite.testsFolder)),
    ]);
    return paths
        .filter((path) => !isOwnOutput(path) && !/(\.sw.|~|\.tmp)$/.test(path))
        .map((path) => {
        const status = (0,node_fs__WEBPACK_IMPORTED_MODULE_0__.statSync)(path, { throwIfNoEntry: false });
        return `${path} ${status?.mtimeMs} ${status?.size}`;
    })
        .join('\n');
}
async function watch(assignments, outputs, grade) {
    const isOwnOutput = (path) => outputs.some((output) => path === output || path.startsWith(`${output.replace(/\.json$/, '')}-figures`));
    let graded;
    let previous;
    for (;;) {
        const started = performance.now();
        const current = snapshot(assignments, isOwnOutput);
        const took = performance.now() - started;
        // An editor may save in several steps, so wait until nothing moves.
        if (current !== graded && (graded === undefined || current === previous)) {
            graded = current;
            await grade();
        }
        previous = current;
        await (0,node_timers_promises__WEBPACK_IMPORTED_MODULE_1__.setTimeout)(Math.max(POLL_MILLISECONDS, 5 * took));
    }
}


/***/ })

};
;