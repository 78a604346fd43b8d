"use strict";
exports.id = 261;
exports.ids = [261];
exports.modules = {

/***/ 7599:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   H: () => (/* binding */ explainCause),
/* harmony export */   Z: () => (/* binding */ explainMissingName)
/* harmony export */ });
/* harmony import */ var _common_nearest__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(7535);
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(2450);
/* harmony import */ var _steps__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(3184);
// Word the failures whose cause the runtime knows exactly.



function explainCause(cause, failure, scene) {
    const { step } = failure;
    const attempt = step ? [(0,_steps__WEBPACK_IMPORTED_MODULE_1__/* .attemptOf */ .tx)(step, scene)] : [];
    switch (cause.kind) {
        case 'missingName':
            return explainMissingName(cause, scene);
        case 'parameters':
            return explainParameters(cause, scene);
        case 'input':
            return explainInput(cause, failure, attempt, scene);
        case 'missingCall':
            return {
                lines: [`The test looked for \`${cause.name}\` in your code, and did not find it.`],
                cause: `does not use ${cause.name}`,
            };
        case 'missingLine':
            return {
                lines: [
                    ...attempt,
                    `The test needs line ${cause.line} of the output, but there is no such line.`,
                    ...(step ? (0,_steps__WEBPACK_IMPORTED_MODULE_1__/* .resultsOf */ .qS)(step) : []),
                ],
                cause: 'prints too few lines',
            };
    }
}
function explainMissingName({ what, name, names, owner, at }, scene) {
    const lines = [`${owner ? `The class ${owner}` : scene.fileName} has no ${what} named ${name}.`];
    const cause = `has no ${what} ${name}`;
    const near = (0,_common_nearest__WEBPACK_IMPORTED_MODULE_0__/* .nearestName */ .q)(name, names);
    const misplaced = scene.definitionOf(name);
    const assigned = scene.search((code) => code.split(/\s*=\s*/)[0] === name);
    const keyword = what === 'class' ? 'class' : 'def';
    if (near) {
        lines.push(`Hint: you have ${near}. Rename it to ${name}: the spelling must match exactly.`);
        return { lines, cause, spot: scene.definitionOf(near) };
    }
    if (misplaced && !owner && /^\s/.test(misplaced.source)) {
        lines.push(`Hint: its ${keyword} line is indented, so it is inside something else. Start it at the left margin.`);
    }
    else if (assigned && !owner)
        lines.push(`Hint: ${name} is made with =. Define it with ${keyword} instead.`);
    else {
        const own = names.filter((each) => scene.definitionOf(each));
        const others = own.length > 0 ? ` You have ${(0,_common_text__WEBPACK_IMPORTED_MODULE_2__/* .listOf */ .c3)(own)}.` : '';
        lines.push(`Hint: add one that starts with \`${keyword} ${name}${keyword === 'def' ? '(' : ''}\`.${others}`);
    }
    const inClass = owner ? (scene.definitionOf(owner) ?? scene.spot(at)) : undefined;
    return { lines, cause, spot: inClass ?? misplaced ?? assigned };
}
function explainParameters({ name, expected, found, at }, scene) {
    const advice = expected.length === found.length
        ? 'Give the parameters exactly these names, in this order.'
        : `It should have ${(0,_common_text__WEBPACK_IMPORTED_MODULE_2__/* .count */ .U9)(expected.length, 'parameter')}, but it has ${found.length}.`;
    const lines = [
        `Expected: ${name}(${expected.join(', ')})`,
        `Actual:   ${name}(${found.join(', ')})`,
        advice,
    ];
    return { lines, cause: `defines ${name}(${found.join(', ')})`, spot: scene.spot(at) };
}
function explainInput({ given }, failure, attempt, scene) {
    const frame = failure.exception?.frames.at(-1);
    const spot = scene.spot(frame?.at, frame?.source);
    if (given.length > 0) {
        const said = `Your program asked for more input than the ${(0,_common_text__WEBPACK_IMPORTED_MODULE_2__/* .count */ .U9)(given.length, 'value')} that the test gives.`;
        const hint = 'Hint: check for an input() too many, or a loop that rejects a valid answer.';
        return { lines: [...attempt, said, hint], cause: 'asks for too much input', spot };
    }
    const { wantedFunction, step } = failure;
    const hint = step?.kind === 'call'
        ? 'Hint: a function gets its values through its parameters. Use those instead of input().'
        : wantedFunction || !step?.isMain
            ? `Hint: this input() runs as soon as the file is loaded${wantedFunction ? `, before ${wantedFunction}() can be tested` : ''}. If the assignment does not ask for it, remove it, or move it under \`if __name__ == "__main__":\`.`
            : 'Hint: this assignment does not use input(). Remove it.';
    const said = 'Your program asked for input, but the test gives none.';
    return { lines: [...attempt, said, hint], cause: 'asks for input where none is given', spot };
}


/***/ }),

/***/ 8560:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   A: () => (/* binding */ explainDeath)
/* harmony export */ });
/* harmony import */ var node_os__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(8161);
/* harmony import */ var node_os__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_os__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_5__ = __webpack_require__(2450);
/* harmony import */ var _runner_limits__WEBPACK_IMPORTED_MODULE_4__ = __webpack_require__(1864);
/* harmony import */ var _exceptions__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(3436);
/* harmony import */ var _scene__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(3915);
/* harmony import */ var _steps__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(3184);
// Word the end of a process that gave no result.






function explainDeath(death, scene) {
    const { step, stack } = death.trace;
    const spot = stack.map((place) => scene.spot(place)).find(Boolean);
    const [cause, ...said] = reasonOf(death, scene);
    const where = spot ? (0,_scene__WEBPACK_IMPORTED_MODULE_2__/* .quoted */ .TL)({ ...spot, label: `It was at ${spot.label}` }) : [];
    return { lines: [...(step ? [(0,_steps__WEBPACK_IMPORTED_MODULE_3__/* .attemptOf */ .tx)(step, scene)] : []), ...said, ...where], cause, spot };
}
function reasonOf(death, scene) {
    const { trace, exceeded, signal, code } = death;
    const limits = (0,_runner_limits__WEBPACK_IMPORTED_MODULE_4__/* .limitsWith */ .PR)(scene.setting.memoryMegabytes);
    if (death.reason === 'garbage') {
        return [
            "disturbs the grader's channel",
            "Something wrote to the grader's own result channel, so the rest of this file could not be tested. Do not write to file descriptors that you did not open.",
        ];
    }
    if (trace.outputLimit) {
        return [
            'prints without end',
            `Your program printed more than ${(0,_common_text__WEBPACK_IMPORTED_MODULE_5__/* .megabytes */ .ix)(trace.outputLimit)} of output, and was stopped. Look for a print() in a loop that never ends.`,
        ];
    }
    if (exceeded === 'memory' || trace.outOfMemory)
        return ['runs out of memory', (0,_exceptions__WEBPACK_IMPORTED_MODULE_1__/* .outOfMemory */ .v7)(scene)];
    if (exceeded === 'disk') {
        return [
            'fills the disk',
            `Your program was stopped because it used too much disk space (the limit is ${(0,_common_text__WEBPACK_IMPORTED_MODULE_5__/* .megabytes */ .ix)(limits.diskBytes)}, in at most ${(0,_common_text__WEBPACK_IMPORTED_MODULE_5__/* .count */ .U9)(limits.files, 'file')} and in folders that can be read).`,
        ];
    }
    if (exceeded) {
        return [
            `starts too many ${exceeded}`,
            `Your program started more than ${limits[exceeded]} ${exceeded}, and was stopped. Look for a loop that keeps starting or forking them.`,
        ];
    }
    if (death.reason === 'timeout')
        return timeoutOf(death);
    if (trace.harnessError)
        return [
            'breaks the test run',
            `The test run broke off (${trace.harnessError}). Check that your code does not change Python's own modules or close files that it did not open.`,
        ];
    if (signal === undefined) {
        return [
            'ends the process',
            `Your program ended Python itself before the test was done (exit status ${code}), as os._exit() does. Let it reach its end instead.`,
        ];
    }
    const name = Object.entries(node_os__WEBPACK_IMPORTED_MODULE_0__.constants.signals).find(([, number]) => number === signal)?.[0] ?? signal;
    const meaning = name === 'SIGSEGV' ? ', a segmentation fault. Very deep recursion and ctypes can cause that' : '';
    return [`crashes with ${name}`, `Python crashed while it ran your code (${name})${meaning}.`];
}
function timeoutOf({ trace, limitSeconds }) {
    const said = `Your program did not finish within the time limit of ${(0,_common_text__WEBPACK_IMPORTED_MODULE_5__/* .count */ .U9)(limitSeconds, 'second')}.`;
    if (trace.waitingForThread) {
        return [
            'leaves a thread running',
            said,
            'Hint: a thread that it started was still running. Make sure that the thread ends.',
        ];
    }
    if (trace.askingForInput) {
        return [
            'keeps asking for input',
            said,
            'Hint: it kept asking for more input than the test gives, and an `except` hid the error. Catch only the errors that you expect, such as `except ValueError:`.',
        ];
    }
    if (trace.printing)
        return [
            'prints without end',
            said,
            'Hint: it kept printing output. Look for a print() in a loop that never ends.',
        ];
    return [
        'takes too long',
        said,
        'Hint: look for a loop that never ends, or for a quicker way to get the answer.',
    ];
}


/***/ }),

/***/ 3436:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {


// EXPORTS
__webpack_require__.d(__webpack_exports__, {
  v1: () => (/* binding */ asFaultInTests),
  zL: () => (/* binding */ explainException),
  Oy: () => (/* binding */ explainFault),
  v7: () => (/* binding */ outOfMemory),
  YG: () => (/* binding */ summaryOf)
});

// EXTERNAL MODULE: ./src/common/text.ts
var common_text = __webpack_require__(2450);
// EXTERNAL MODULE: ./src/common/nearest.ts
var nearest = __webpack_require__(7535);
;// CONCATENATED MODULE: ./src/feedback/advice.ts
// One plain sentence for each of Python's common errors.

const MODULES = /^(math|random|sys|os|time|re|csv|json|string|statistics|datetime|numpy|matplotlib)$/;
const ALIASES = {
    np: 'numpy as np',
    plt: 'matplotlib.pyplot as plt',
    pd: 'pandas as pd',
};
const FROM_MATH = /^(sqrt|sin|cos|tan|pi|exp|log|floor|ceil)$/;
function undefinedName([, name = ''], { names }) {
    const module = Object.hasOwn(ALIASES, name) ? ALIASES[name] : MODULES.exec(name)?.[0];
    if (module)
        return `Add \`import ${module}\` at the top of your file.`;
    if (FROM_MATH.test(name))
        return `Add \`from math import ${name}\` at the top of your file.`;
    const near = (0,nearest/* nearestName */.q)(name, [...names, 'True', 'False', 'None']);
    if (near)
        return `Python does not know the name ${name}. Did you mean ${near}?`;
    return `Python does not know the name ${name}. Check its spelling, give it a value before this line, or put it in quotes if it is text.`;
}
function missingAttribute([, name = ''], { names }) {
    const near = (0,nearest/* nearestName */.q)(name, names);
    if (near)
        return `There is no ${name} here. Did you mean ${near}?`;
    return `There is no ${name} here. Check its spelling, and that this value is the kind of thing that you think it is. An attribute of your own needs \`self.${name} = …\` first.`;
}
/** The first entry that fits "Type: message", with the source line below it, gives the advice. */
const ADVICE = [
    [/^NameError: .*name '(.+?)' is not defined/, undefinedName],
    [
        /^UnboundLocalError: .*'(.+?)'/,
        ([, name]) => `${name} is used before it has a value in this function. Give it one first, or pass it as a parameter.`,
    ],
    [
        /^ZeroDivisionError/,
        'This line divides by zero. Check the value that you divide by, and handle the case where it is 0.',
    ],
    [
        /^IndexError.*\n.*\bargv\[/,
        'The program was started with fewer arguments than this line needs. Check len(sys.argv) first.',
    ],
    [/^TypeError: unsupported operand type\(s\) for \^/, 'For a power, write ** instead of ^.'],
    [
        /^FloatingPointError/,
        'This calculation has no usable result, like the square root of a negative number or 0 / 0. Check for that case first.',
    ],
    [/^IndexError: pop from empty/, 'There is nothing left to pop. Check that the list is not empty first.'],
    [
        /^IndexError/,
        'This position does not exist. Positions start at 0, so the last one is the length minus 1.',
    ],
    [
        /^KeyError: (.*)/,
        ([, key]) => `The dictionary has no key ${key}. Add the key first, check for it with \`in\`, or use .get().`,
    ],
    [
        /^ValueError: invalid literal for int.*?: (.*)/,
        ([, text]) => `int() needs text that is a whole number, and ${text} is not. For decimals, use float().`,
    ],
    [
        /^ValueError: could not convert string to float: (.*)/,
        ([, text]) => `float() needs text that is a number, and ${text} is not.`,
    ],
    [
        /^ValueError: I\/O operation on closed file/,
        'This file, or sys.stdout, has been closed before this line uses it.',
    ],
    [
        /^ValueError: (not enough|too many) values to unpack/,
        'The number of names on the left of = must match the number of values on the right.',
    ],
    [
        /^ValueError: (math domain error|expected a (nonnegative|positive) input)/,
        'This math function cannot take that value, such as the square root of a negative number.',
    ],
    [
        /^RecursionError/,
        'A function keeps calling itself and never stops. Check that it has a base case, and that every call gets closer to it.',
    ],
    [
        /^(Type|Attribute)Error: .*'NoneType'/,
        'A value here is None. That is what a function gives when it has no return, and what methods such as .sort() and .append() give.',
    ],
    [/^AttributeError: .*has no attribute '(.+?)'/, missingAttribute],
    [/^ImportError: cannot import name '(.+?)'/, missingAttribute],
    [
        /^TypeError: .*takes 0 positional arguments but 1 was/,
        'The call passes a value, but the def line has no parameter for it. A method needs self as its first parameter.',
    ],
    [
        /^TypeError: .*(positional arguments?|keyword argument|takes no arguments)/,
        'The call and the def line do not have the same parameters. In a method, self comes first and counts too.',
    ],
    [
        /^TypeError: .*'(builtin_function_or_method|function|method)'/,
        'A function is used here without being called. Add parentheses after its name.',
    ],
    [
        /^TypeError: '(\w+)' object is not callable/,
        ([, type]) => `Parentheses follow a value (${type}) that is not a function. Check for a missing operator, or a variable with the name of a function.`,
    ],
    [
        /^TypeError: (can only concatenate str|can't multiply sequence|not all arguments converted|(unsupported operand|'.+' not supported).*'str'|'str' object cannot be interpreted)/,
        'This line mixes text and numbers. Convert with int(), float() or str(), and remember that input() always gives text.',
    ],
    [
        /^TypeError: .*('float' object cannot be interpreted|indices must be integers)/,
        'A whole number is needed here. Note that / gives a decimal number, and // a whole one.',
    ],
    [
        /^TypeError: '(\w+)' object is not (iterable|subscriptable)/,
        ([, type]) => `This value (${type}) is not a list or text, so it has no items. To count up to a number, use range().`,
    ],
    [
        /^TypeError/,
        'A value here is of the wrong type for what is done with it. Print type(…) of each value to see which.',
    ],
    [/^TabError/, 'This file mixes tabs and spaces for indentation. Use four spaces everywhere.'],
    [
        /^IndentationError: expected an indented/,
        'After a line that ends in a colon, the next line must be indented.',
    ],
    [
        /^IndentationError/,
        'The indentation of this line does not fit. Line it up exactly with the other lines of its block.',
    ],
    [/^SyntaxError: expected ':'/, 'This line needs a colon (:) at its end.'],
    [
        /^SyntaxError: (.*never closed|unexpected EOF|unmatched|closing paren)/,
        'The brackets do not match. Every ( [ or { needs its own ) ] or }.',
    ],
    [
        /^SyntaxError: (unterminated|EO[LF] while scanning)/,
        'A text starts with a quote here but never ends. Add the closing quote.',
    ],
    [/^SyntaxError: Missing parentheses/, 'Put parentheses around what you print: print("…").'],
    [
        /^SyntaxError: invalid (non-printable )?character/,
        'Python does not accept this character, which often comes from copying. Delete it and type it again.',
    ],
    [/^SyntaxError: .*'=='/, 'Use == to compare two values; a single = gives a name a value.'],
    [
        /^SyntaxError/,
        'Python cannot read this line. Look for a missing colon, bracket, comma or quote, here or on the line before.',
    ],
    [
        /^FileNotFoundError/,
        'There is no file of that name here. Use just the name, without the folders on your own computer, and hand the file in too.',
    ],
    [/^OSError: \[Errno 27\]/, 'A file grew past the size limit. Check for a loop that writes without end.'],
    [
        /^PermissionError|^(URLError|gaierror|ConnectionError)/,
        'While it is graded, your program can use only the files in its own folder, and no network.',
    ],
    [/^EOFError/, 'Your program read more input than the test gives.'],
];
function adviceFor(error) {
    const summary = `${error.type}: ${error.text.slice(0, 500)}\n${error.frames.at(-1)?.source ?? ''}`;
    for (const [pattern, advice] of ADVICE) {
        const found = pattern.exec(summary);
        if (found)
            return typeof advice === 'string' ? advice : advice(found, error);
    }
    return undefined;
}

// EXTERNAL MODULE: ./src/feedback/causes.ts
var causes = __webpack_require__(7599);
// EXTERNAL MODULE: ./src/feedback/scene.ts
var feedback_scene = __webpack_require__(3915);
// EXTERNAL MODULE: ./src/feedback/steps.ts
var steps = __webpack_require__(3184);
;// CONCATENATED MODULE: ./src/feedback/exceptions.ts
// Word an exception, and tell whose it is.





const PACKAGE_NAMES = {
    PIL: 'pillow',
    sklearn: 'scikit-learn',
    yaml: 'pyyaml',
    cv2: 'opencv-python',
    bs4: 'beautifulsoup4',
};
function summaryOf({ type, text }) {
    return (0,common_text/* shorten */.ml)(text ? `${type}: ${text}` : type, 600);
}
function packageOf(module) {
    const [top = ''] = module.split('.');
    return Object.hasOwn(PACKAGE_NAMES, top) ? PACKAGE_NAMES[top] : top;
}
function explainException(error, failure, scene) {
    const syntaxSpot = scene.spot(error.syntax?.at, error.syntax?.source);
    const isUnreadable = error.syntax?.at[0].startsWith('<') ?? false;
    if (error.fromStudent || syntaxSpot || (isUnreadable && error.metStudent) || error.type === 'SystemExit') {
        return explainStudentException(error, failure, scene);
    }
    return explainFault(error, scene) ?? explainInTest(error, failure, scene);
}
function explainStudentException(error, { step }, scene) {
    if (error.syntax)
        return explainSyntax(error, error.syntax, scene);
    // After a finished step, the error is in a method that the test called directly.
    const attempt = step && !step.finished ? [(0,steps/* attemptOf */.tx)(step, scene)] : step?.isClass ? [(0,steps/* headlineOf */.gD)(step, scene)] : [];
    const { lines: frames, spot } = framesOf(error, scene);
    const said = (cause, ...lines) => ({
        lines: [...attempt, ...lines, ...frames],
        cause,
        spot,
    });
    if (error.type === 'SystemExit') {
        const fix = step?.kind === 'call'
            ? 'use return to leave a function.'
            : 'remove it, and let the program reach its end, for instance with if and else.';
        return said('calls exit()', 'Your code called exit() or quit(), which ended the program before the test was done.', `Hint: ${fix}`);
    }
    if (error.type === 'MemoryError')
        return said('runs out of memory', outOfMemory(scene));
    if (error.type === 'ModuleNotFoundError' && error.subject) {
        const name = packageOf(error.subject);
        return said(`imports ${name}, which is not installed`, `Your code imports ${error.subject}, which is not installed here.`, `Hint: check the spelling. If it is a file of yours, hand it in too. If the course uses this package, ask your teacher to add ${name} to the tests' requirements.txt.`);
    }
    const cause = summaryOf(error);
    if (frames.length === 0 && step?.kind === 'call' && error.type === 'TypeError') {
        const hint = 'Hint: the number or names of the parameters in your def line do not fit this call. Compare it with the assignment.';
        return { lines: [...attempt, cause, hint], cause, spot: scene.spot(step.at) };
    }
    const advice = adviceFor(error);
    return { lines: [...attempt, cause, ...frames, ...(advice ? [advice] : [])], cause, spot };
}
function outOfMemory(scene) {
    return `Your program ran out of memory (the limit is ${scene.setting.memoryMegabytes} MB). Look for a list or text that keeps growing.`;
}
function framesOf({ frames }, scene) {
    const found = frames.flatMap((frame) => {
        const spot = scene.spot(frame.at, frame.source);
        const inside = frame.function.startsWith('<') ? '' : `, in ${frame.function}`;
        return spot ? [{ spot, text: (0,feedback_scene/* quoted */.TL)(spot, inside).join('\n') }] : [];
    });
    // A recursion or a comprehension shows each of its lines once, with the one that raised last.
    const textAt = new Map(found.toReversed().map(({ spot, text }) => [spot.label, text]));
    const lines = [...textAt.values()].reverse();
    return { lines, spot: found.at(-1)?.spot };
}
function explainSyntax(error, { at, column, source }, scene) {
    const program = scene.programAt(at[0]) ?? scene.program;
    if (program?.defect) {
        const spot = (0,feedback_scene/* spotIn */.qJ)(program, program.defect.line);
        return { lines: [program.defect.message], cause: 'has merge-conflict markers', spot };
    }
    const spot = scene.spot(at, source) ?? (program && (0,feedback_scene/* spotIn */.qJ)(program, at[1]));
    const shown = spot ? (0,feedback_scene/* quoted */.TL)(spot) : [];
    const offset = column - 1 - (spot?.source.search(/\S/) ?? 0);
    const canPoint = shown.length > 1 && error.type === 'SyntaxError' && offset >= 0 && offset < 150;
    const cause = summaryOf(error).replace(/ \(detected at line \d+\)| on line \d+/, '');
    const lines = [cause, ...shown, ...(canPoint ? [`${' '.repeat(4 + offset)}^`] : []), adviceFor(error) ?? ''];
    return { lines, cause, spot };
}
function whereInTests({ testAt, syntax }, scene) {
    const at = syntax && !syntax.at[0].startsWith('<') ? syntax.at : testAt;
    return at ? `${scene.setting.nameOfTest(at[0])}, line ${at[1]}` : 'the test file';
}
/** The error as a mistake of the tests' own. */
function asFaultInTests(error, scene) {
    const code = error.syntax?.source.trim();
    const cause = `${whereInTests(error, scene)}: ${summaryOf(error)}`;
    return { lines: [cause, ...(code ? [`    ${(0,common_text/* shorten */.ml)(code, 160)}`] : [])], cause, fault: 'tests' };
}
/** Gives undefined where the submission may have caused the error. */
function explainFault(error, scene) {
    const setup = (cause) => ({ lines: [cause], cause, fault: 'setup' });
    const { type, subject = '' } = error;
    if (type === 'DownloadError')
        return setup(`${whereInTests(error, scene)}: ${error.text}`);
    if (type === 'ModuleNotFoundError' && !scene.setting.isCoursework(subject)) {
        const name = packageOf(subject);
        return setup(`The tests import ${subject} (${whereInTests(error, scene)}), which is not installed. Add ${name} to requirements.txt at the root of the test repo, or run: python3 -m pip install ${name}`);
    }
    if (error.isProgram && !/^\.|\.py$/.test(subject)) {
        return setup(`The tests run the program ${subject} (${whereInTests(error, scene)}), which is not installed for this Python. Add its package to requirements.txt at the root of the test repo.`);
    }
    // A literal test's names are the student's.
    const isOwn = ['TestError', 'PathError'].includes(type) ||
        error.syntax !== undefined ||
        (type === 'NameError' && !error.inLiteral);
    const isUnprovoked = !error.metStudent && !['MissingRequiredFiles', 'ModuleNotFoundError'].includes(type);
    return isOwn || isUnprovoked ? asFaultInTests(error, scene) : undefined;
}
/** Raised in the test's code, but most likely because of what the submission gave it or lacks. */
function explainInTest(error, failure, scene) {
    const { type, text, names, subject } = error;
    const absent = type === 'MissingRequiredFiles' ? names : type === 'ModuleNotFoundError' ? [`${subject}.py`] : [];
    if (absent.length > 0) {
        const line = `The tests need ${(0,common_text/* count */.U9)(absent.length, 'file')} that you have not handed in: ${(0,common_text/* listOf */.c3)(absent)}.`;
        return { lines: [line], cause: `lacks ${(0,common_text/* listOf */.c3)(absent)}` };
    }
    const stem = scene.fileName.replace(/\.\w+$/, '');
    const wanted = /^(?:module '(.+)' has no attribute|cannot import name|name) '(.+?)'(?: from '(.+?)'| is not defined)?/.exec(text);
    if (wanted?.[2] && [stem, '__main__', undefined].includes(wanted[1] ?? wanted[3])) {
        const what = /^[A-Z][a-z]/.test(wanted[2]) ? 'class' : 'function or variable';
        return (0,causes/* explainMissingName */.Z)({ kind: 'missingName', what, name: wanted[2], names }, scene);
    }
    const cause = summaryOf(error);
    const step = (0,steps/* relevantStep */.M8)(failure);
    const tried = step ? [(0,steps/* headlineOf */.gD)(step, scene), ...(0,steps/* resultsOf */.qS)(step)] : [];
    const isAboutOwnCode = /^AttributeError: '[A-Z](?!oneType)|positional argument|keyword argument/.test(cause);
    const general = failure.step
        ? 'Check that your code gives the kind and number of values that the assignment asks for.'
        : `Check that \`python3 ${scene.fileName}\` runs without an error or a question, and has all that the assignment asks for.`;
    const advice = isAboutOwnCode ? adviceFor(error) : step?.returned?.type === 'NoneType' ? '' : general;
    const lines = [
        ...tried,
        `The test could not go on with what your code gave it (${whereInTests(error, scene)}):`,
        cause,
        advice ?? '',
    ];
    const owner = /^(?:'(\w+)' object|(?:\w+\.)?(\w+)\(\))/.exec(text);
    return { lines, cause, spot: scene.definitionOf(owner?.[1] ?? owner?.[2] ?? '') };
}


/***/ }),

/***/ 3206:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {


// EXPORTS
__webpack_require__.d(__webpack_exports__, {
  SP: () => (/* binding */ explainFailure),
  bD: () => (/* binding */ messageOf),
  R: () => (/* binding */ teachersText)
});

// EXTERNAL MODULE: ./src/common/text.ts
var common_text = __webpack_require__(2450);
// EXTERNAL MODULE: ./src/feedback/causes.ts
var causes = __webpack_require__(7599);
;// CONCATENATED MODULE: ./node_modules/diff/libesm/diff/base.js
class Diff {
    diff(oldStr, newStr, 
    // Type below is not accurate/complete - see above for full possibilities - but it compiles
    options = {}) {
        let callback;
        if (typeof options === 'function') {
            callback = options;
            options = {};
        }
        else if ('callback' in options) {
            callback = options.callback;
        }
        // Allow subclasses to massage the input prior to running
        const oldString = this.castInput(oldStr, options);
        const newString = this.castInput(newStr, options);
        const oldTokens = this.removeEmpty(this.tokenize(oldString, options));
        const newTokens = this.removeEmpty(this.tokenize(newString, options));
        return this.diffWithOptionsObj(oldTokens, newTokens, options, callback);
    }
    diffWithOptionsObj(oldTokens, newTokens, options, callback) {
        var _a;
        const done = (value) => {
            value = this.postProcess(value, options);
            if (callback) {
                setTimeout(function () { callback(value); }, 0);
                return undefined;
            }
            else {
                return value;
            }
        };
        const newLen = newTokens.length, oldLen = oldTokens.length;
        let editLength = 1;
        let maxEditLength = newLen + oldLen;
        if (options.maxEditLength != null) {
            maxEditLength = Math.min(maxEditLength, options.maxEditLength);
        }
        const maxExecutionTime = (_a = options.timeout) !== null && _a !== void 0 ? _a : Infinity;
        const abortAfterTimestamp = Date.now() + maxExecutionTime;
        const bestPath = [{ oldPos: -1, lastComponent: undefined }];
        // Seed editLength = 0, i.e. the content starts with the same values
        let newPos = this.extractCommon(bestPath[0], newTokens, oldTokens, 0, options);
        if (bestPath[0].oldPos + 1 >= oldLen && newPos + 1 >= newLen) {
            // Identity per the equality and tokenizer
            return done(this.buildValues(bestPath[0].lastComponent, newTokens, oldTokens));
        }
        // Once we hit the right edge of the edit graph on some diagonal k, we can
        // definitely reach the end of the edit graph in no more than k edits, so
        // there's no point in considering any moves to diagonal k+1 any more (from
        // which we're guaranteed to need at least k+1 more edits).
        // Similarly, once we've reached the bottom of the edit graph, there's no
        // point considering moves to lower diagonals.
        // We record this fact by setting minDiagonalToConsider and
        // maxDiagonalToConsider to some finite value once we've hit the edge of
        // the edit graph.
        // This optimization is not faithful to the original algorithm presented in
        // Myers's paper, which instead pointlessly extends D-paths off the end of
        // the edit graph - see page 7 of Myers's paper which notes this point
        // explicitly and illustrates it with a diagram. This has major performance
        // implications for some common scenarios. For instance, to compute a diff
        // where the new text simply appends d characters on the end of the
        // original text of length n, the true Myers algorithm will take O(n+d^2)
        // time while this optimization needs only O(n+d) time.
        let minDiagonalToConsider = -Infinity, maxDiagonalToConsider = Infinity;
        // Main worker method. checks all permutations of a given edit length for acceptance.
        const execEditLength = () => {
            for (let diagonalPath = Math.max(minDiagonalToConsider, -editLength); diagonalPath <= Math.min(maxDiagonalToConsider, editLength); diagonalPath += 2) {
                let basePath;
                const removePath = bestPath[diagonalPath - 1], addPath = bestPath[diagonalPath + 1];
                if (removePath) {
                    // No one else is going to attempt to use this value, clear it
                    // @ts-expect-error - perf optimisation. This type-violating value will never be read.
                    bestPath[diagonalPath - 1] = undefined;
                }
                let canAdd = false;
                if (addPath) {
                    // what newPos will be after we do an insertion:
                    const addPathNewPos = addPath.oldPos - diagonalPath;
                    canAdd = addPath && 0 <= addPathNewPos && addPathNewPos < newLen;
                }
                const canRemove = removePath && removePath.oldPos + 1 < oldLen;
                if (!canAdd && !canRemove) {
                    // If this path is a terminal then prune
                    // @ts-expect-error - perf optimisation. This type-violating value will never be read.
                    bestPath[diagonalPath] = undefined;
                    continue;
                }
                // Select the diagonal that we want to branch from. We select the prior
                // path whose position in the old string is the farthest from the origin
                // and does not pass the bounds of the diff graph
                if (!canRemove || (canAdd && removePath.oldPos < addPath.oldPos)) {
                    basePath = this.addToPath(addPath, true, false, 0, options);
                }
                else {
                    basePath = this.addToPath(removePath, false, true, 1, options);
                }
                newPos = this.extractCommon(basePath, newTokens, oldTokens, diagonalPath, options);
                if (basePath.oldPos + 1 >= oldLen && newPos + 1 >= newLen) {
                    // If we have hit the end of both strings, then we are done
                    return done(this.buildValues(basePath.lastComponent, newTokens, oldTokens)) || true;
                }
                else {
                    bestPath[diagonalPath] = basePath;
                    if (basePath.oldPos + 1 >= oldLen) {
                        maxDiagonalToConsider = Math.min(maxDiagonalToConsider, diagonalPath - 1);
                    }
                    if (newPos + 1 >= newLen) {
                        minDiagonalToConsider = Math.max(minDiagonalToConsider, diagonalPath + 1);
                    }
                }
            }
            editLength++;
        };
        // Performs the length of edit iteration. Is a bit fugly as this has to support the
        // sync and async mode which is never fun. Loops over execEditLength until a value
        // is produced, or until the edit length exceeds options.maxEditLength (if given),
        // in which case it will return undefined.
        if (callback) {
            (function exec() {
                setTimeout(function () {
                    if (editLength > maxEditLength || Date.now() > abortAfterTimestamp) {
                        return callback(undefined);
                    }
                    if (!execEditLength()) {
                        exec();
                    }
                }, 0);
            }());
        }
        else {
            while (editLength <= maxEditLength && Date.now() <= abortAfterTimestamp) {
                const ret = execEditLength();
                if (ret) {
                    return ret;
                }
            }
        }
    }
    addToPath(path, added, removed, oldPosInc, options) {
        const last = path.lastComponent;
        if (last && !options.oneChangePerToken && last.added === added && last.removed === removed) {
            return {
                oldPos: path.oldPos + oldPosInc,
                lastComponent: { count: last.count + 1, added: added, removed: removed, previousComponent: last.previousComponent }
            };
        }
        else {
            return {
                oldPos: path.oldPos + oldPosInc,
                lastComponent: { count: 1, added: added, removed: removed, previousComponent: last }
            };
        }
    }
    extractCommon(basePath, newTokens, oldTokens, diagonalPath, options) {
        const newLen = newTokens.length, oldLen = oldTokens.length;
        let oldPos = basePath.oldPos, newPos = oldPos - diagonalPath, commonCount = 0;
        while (newPos + 1 < newLen && oldPos + 1 < oldLen && this.equals(oldTokens[oldPos + 1], newTokens[newPos + 1], options)) {
            newPos++;
            oldPos++;
            commonCount++;
            if (options.oneChangePerToken) {
                basePath.lastComponent = { count: 1, previousComponent: basePath.lastComponent, added: false, removed: false };
            }
        }
        if (commonCount && !options.oneChangePerToken) {
            basePath.lastComponent = { count: commonCount, previousComponent: basePath.lastComponent, added: false, removed: false };
        }
        basePath.oldPos = oldPos;
        return newPos;
    }
    equals(left, right, options) {
        if (options.comparator) {
            return options.comparator(left, right);
        }
        else {
            return left === right
                || (!!options.ignoreCase && left.toLowerCase() === right.toLowerCase());
        }
    }
    removeEmpty(array) {
        const ret = [];
        for (let i = 0; i < array.length; i++) {
            if (array[i]) {
                ret.push(array[i]);
            }
        }
        return ret;
    }
    // eslint-disable-next-line @typescript-eslint/no-unused-vars
    castInput(value, options) {
        return value;
    }
    // eslint-disable-next-line @typescript-eslint/no-unused-vars
    tokenize(value, options) {
        return Array.from(value);
    }
    join(chars) {
        // Assumes ValueT is string, which is the case for most subclasses.
        // When it's false, e.g. in diffArrays, this method needs to be overridden (e.g. with a no-op)
        // Yes, the casts are verbose and ugly, because this pattern - of having the base class SORT OF
        // assume tokens and values are strings, but not completely - is weird and janky.
        return chars.join('');
    }
    postProcess(changeObjects, 
    // eslint-disable-next-line @typescript-eslint/no-unused-vars
    options) {
        return changeObjects;
    }
    get useLongestToken() {
        return false;
    }
    buildValues(lastComponent, newTokens, oldTokens) {
        // First we convert our linked list of components in reverse order to an
        // array in the right order:
        const components = [];
        let nextComponent;
        while (lastComponent) {
            components.push(lastComponent);
            nextComponent = lastComponent.previousComponent;
            delete lastComponent.previousComponent;
            lastComponent = nextComponent;
        }
        components.reverse();
        const componentLen = components.length;
        let componentPos = 0, newPos = 0, oldPos = 0;
        for (; componentPos < componentLen; componentPos++) {
            const component = components[componentPos];
            if (!component.removed) {
                if (!component.added && this.useLongestToken) {
                    let value = newTokens.slice(newPos, newPos + component.count);
                    value = value.map(function (value, i) {
                        const oldValue = oldTokens[oldPos + i];
                        return oldValue.length > value.length ? oldValue : value;
                    });
                    component.value = this.join(value);
                }
                else {
                    component.value = this.join(newTokens.slice(newPos, newPos + component.count));
                }
                newPos += component.count;
                // Common case
                if (!component.added) {
                    oldPos += component.count;
                }
            }
            else {
                component.value = this.join(oldTokens.slice(oldPos, oldPos + component.count));
                oldPos += component.count;
            }
        }
        return components;
    }
}

;// CONCATENATED MODULE: ./node_modules/diff/libesm/diff/array.js

class ArrayDiff extends Diff {
    tokenize(value) {
        return value.slice();
    }
    join(value) {
        return value;
    }
    removeEmpty(value) {
        return value;
    }
}
const arrayDiff = new ArrayDiff();
function diffArrays(oldArr, newArr, options) {
    return arrayDiff.diff(oldArr, newArr, options);
}

// EXTERNAL MODULE: ./src/feedback/values.ts
var values = __webpack_require__(7689);
;// CONCATENATED MODULE: ./src/feedback/text-difference.ts
// Show and name the difference between two texts.



const CONTEXT_LINES = 2;
const MOST_ROWS = 24;
const MOST_EDITS = 300;
const linesOf = (text) => (text === '' ? [] : text.replace(/\n$/, '').split('\n'));
const withoutTrailingSpace = (text) => text
    .split('\n')
    .map((line) => line.trimEnd())
    .join('\n');
/** One sentence for a difference that is easy to overlook. */
function nameDifference(expected, actual) {
    const same = (simplify) => simplify(expected) === simplify(actual);
    const isShorter = actual.length < expected.length;
    if (actual === '')
        return 'Yours is empty.';
    if (`${actual}\n` === expected)
        return 'Yours is missing the newline (\\n) at the end.';
    if (actual === `${expected}\n`)
        return 'Yours has an extra newline (\\n) at the end.';
    if (same((text) => text.replaceAll('\r', '')))
        return 'The line ends differ: one has carriage returns (\\r).';
    if (same(withoutTrailingSpace)) {
        return isShorter
            ? 'Yours is missing a trailing space at the end of a line.'
            : 'Yours has a trailing space at the end of a line.';
    }
    if (same((text) => linesOf(text).filter(Boolean).join('\n'))) {
        return isShorter ? 'Yours is missing an empty line.' : 'Yours has an extra empty line.';
    }
    if (same((text) => text.toLowerCase()))
        return 'Only the letter case differs: check upper and lower case.';
    if (same((text) => text.replace(/\s/g, ''))) {
        const index = (0,values/* firstDifference */.at)(expected, actual);
        if (actual[index] === '\t')
            return 'Yours has a tab (\\t) where none is expected.';
        if (expected[index] === '\t')
            return 'Yours is missing a tab (\\t).';
        if (/[^\S \n]/.test(actual[index] ?? ''))
            return 'Yours has a special character that only looks like a space.';
        const isLineBreak = actual[index] === '\n' || expected[index] === '\n';
        return isLineBreak ? 'Only the spaces and line breaks differ.' : 'Only the spaces differ.';
    }
    if (same((text) => text.normalize()))
        return 'They look the same, but an accent is encoded differently.';
    if (same((text) => text.replace(/[\s.,:;!?'"‘’“”]/g, '')) &&
        same((text) => `${text.match(/[\d.,]*\d/g)?.join(' ')}`)) {
        return 'Only the punctuation differs.';
    }
    if (same((text) => text.toLowerCase().replace(/\s/g, '')))
        return 'Only the letter case and the spaces differ.';
    const [wanted, got] = [linesOf(expected).length, linesOf(actual).length];
    return wanted === got ? undefined : `Yours has ${(0,common_text/* count */.U9)(got, 'line')} instead of ${wanted}.`;
}
function compareTexts(expected, actual) {
    const [wanted = '', got = ''] = [expected.text, actual.text];
    const isWhole = [expected, actual].every(({ skipped, more }) => skipped === 0 && !more);
    const named = isWhole ? nameDifference(wanted, got) : undefined;
    const index = (0,values/* firstDifference */.at)(wanted, got);
    const isMultiline = (0,values/* isSeveralLines */.mZ)(expected) || (0,values/* isSeveralLines */.mZ)(actual);
    const shown = isMultiline
        ? diffRows(expected, actual)
        : [`Expected: ${(0,values/* show */.WU)(expected, index)}`, `Actual:   ${(0,values/* show */.WU)(actual, index)}`];
    return named ? [...shown, named] : shown;
}
function visible(line) {
    let end = line.length;
    while (line[end - 1] === ' ')
        end -= 1;
    return (line.slice(0, end) + '·'.repeat(line.length - end))
        .replaceAll('\t', '→')
        .replace(/[^\S ]/g, common_text/* escapeCharacter */.Vg);
}
function rowsOf(wanted, got) {
    const whole = [
        { removed: true, added: false, value: wanted },
        { removed: false, added: true, value: got },
    ];
    const changes = diffArrays(wanted, got, { maxEditLength: MOST_EDITS }) ?? whole;
    return changes.flatMap(({ added, removed, value }) => value.map((text) => ({ sign: added ? '+' : removed ? '-' : ' ', text })));
}
function diffRows(expected, actual) {
    const [wanted = [], got = []] = [expected, actual].map(({ text = '' }) => linesOf(text));
    let rows = rowsOf(wanted, got);
    if (rows.every(({ sign }) => sign === ' ')) {
        // Only the very last newline differs.
        const last = ({ text = '' }) => `${linesOf(text).at(-1)}${text.endsWith('\n') ? '\\n' : ''}`;
        rows = [...rows.slice(0, -1), { sign: '-', text: last(expected) }, { sign: '+', text: last(actual) }];
    }
    const line = Math.max(0, wanted.findIndex((text, at) => text !== got[at]));
    const column = (0,values/* firstDifference */.at)(wanted[line] ?? '', got[line] ?? '');
    const isNearChange = (at) => rows.slice(Math.max(0, at - CONTEXT_LINES), at + CONTEXT_LINES + 1).some(({ sign }) => sign !== ' ');
    const shown = actual.skipped > 0 ? [`  ${common_text/* CUT */.T6}`] : [];
    let run = 0;
    rows.forEach(({ sign, text }, at) => {
        // A long stretch of one side must leave room for the other.
        run = sign !== ' ' && rows[at - 1]?.sign === sign ? run + 1 : 0;
        const row = isNearChange(at) && run < MOST_ROWS / 3
            ? `${sign} ${(0,values/* around */.mC)(sign === ' ' ? text : visible(text), column)}`
            : `  ${common_text/* CUT */.T6}`;
        if (row !== `  ${common_text/* CUT */.T6}` || shown.at(-1) !== row)
            shown.push(row.trimEnd());
    });
    const kept = shown.length > MOST_ROWS ? [...shown.slice(0, MOST_ROWS), `  ${common_text/* CUT */.T6}`] : shown;
    const legend = Object.entries({ '·': 'a space', '→': 'a tab' })
        .filter(([mark]) => kept.some((row) => /^[-+]/.test(row) && row.includes(mark)))
        .map(([mark, meaning]) => `; ${mark} is ${meaning}`);
    return [`Expected (-) against actual (+)${legend.join('')}:`, ...kept];
}

;// CONCATENATED MODULE: ./src/feedback/checks.ts
// Word a comparison that did not hold.




const BOUNDS = {
    '<': ['less than ', 'more than '],
    '<=': ['at most ', 'at least '],
    '>': ['more than ', 'less than '],
    '>=': ['at least ', 'at most '],
    '!=': ['anything but ', 'anything but '],
    'is not': ['anything but ', 'anything but '],
    in: ['one of ', 'to contain '],
    'not in': ['none of ', 'not to contain '],
};
const CONSTRUCTS = {
    ImportFrom: 'from … import',
    FunctionDef: 'def',
    ClassDef: 'class',
    ListComp: 'a list comprehension',
    List: 'a list',
    Dict: 'a dictionary',
    Set: 'a set',
    Tuple: 'a tuple',
    Slice: 'a slice',
    Add: '+',
    Sub: '-',
    Mult: '*',
    Div: '/',
    FloorDiv: '//',
    Mod: '%',
    Pow: '**',
};
function constructName(node) {
    return Object.hasOwn(CONSTRUCTS, node) ? CONSTRUCTS[node] : node.toLowerCase();
}
function explainCheck(check, scene) {
    const ofSource = explainSourceCheck(check, scene);
    if (ofSource)
        return ofSource;
    const { actual, expected } = check;
    const calls = check.calls.map(({ text, returned }) => `${(0,common_text/* shorten */.ml)(text, 200)} returned ${(0,values/* show */.WU)(returned)}`);
    const cause = calls.at(-1)?.replace(' returned ', ' returns ') ??
        `${check.isDirect ? 'gives' : `${check.actualText} is`} ${(0,values/* show */.WU)(actual)}`;
    // A yes-or-no check may hold the answer, so none of its text is shown.
    if (!expected)
        return { lines: calls, cause: calls.length > 0 ? cause : '' };
    if (check.explanation)
        return { lines: [...calls, check.explanation], cause };
    if (!check.isSure)
        return { lines: [...calls, ...evenHanded(check, expected)], cause };
    const isObvious = check.isDirect ||
        /^(actual|result|output|returned|)$/.test(check.actualText) ||
        check.calls.at(-1)?.returned.repr === actual.repr;
    const subject = isObvious ? [] : [`Checked:  ${(0,common_text/* shorten */.ml)(check.actualText, 120)}`];
    return { lines: [...calls, ...subject, ...comparison(check, expected)], cause };
}
/** Nothing tells which operand is the student's, so neither is called the expected one. */
function evenHanded(check, other) {
    const sides = [
        { text: check.actualText, value: check.actual },
        { text: check.expectedText, value: other },
    ];
    if (!check.actualIsLeft)
        sides.reverse();
    const index = (0,values/* firstDifference */.at)(check.actual.text ?? check.actual.repr, other.text ?? other.repr);
    const [left, right] = sides.map(({ text }) => (0,common_text/* shorten */.ml)(text, 80));
    return [
        `This should be true: ${left} ${check.op} ${right}`,
        ...sides.map(({ text, value }) => `  ${(0,common_text/* shorten */.ml)(text, 80)} is ${(0,values/* show */.WU)(value, index)}`),
    ];
}
function comparison(check, expected) {
    const { op, actual, element } = check;
    if (op === '==' && expected.text !== undefined && actual.text !== undefined)
        return compareTexts(expected, actual);
    const bound = BOUNDS[op]?.[check.actualIsLeft ? 0 : 1] ?? '';
    const index = op === '==' ? (0,values/* firstDifference */.at)(expected.repr, actual.repr) : 0;
    const lines = [`Expected: ${bound}${(0,values/* show */.WU)(expected, index)}`, ...(0,values/* labelled */.wW)('Actual', actual, index)];
    const note = op === '=='
        ? (elementNote(element) ?? typeNote(expected, actual))
        : op === 'in'
            ? containmentNote(check, expected)
            : undefined;
    // Where long values differ beyond what was kept of them, the note alone says where.
    if (note && expected.repr === actual.repr && actual.repr.endsWith(common_text/* CUT */.T6))
        return [note];
    return note ? [...lines, note] : lines;
}
function containmentNote({ actual }, expected) {
    const [whole, part] = [actual.text, expected.text];
    if (whole === undefined || part === undefined)
        return undefined;
    if (whole.toLowerCase().includes(part.toLowerCase()))
        return 'It is there in other letter case: check upper and lower case.';
    return whole.replace(/\s/g, '').includes(part.replace(/\s/g, '')) && part.trim()
        ? 'It is there with other spaces or line breaks.'
        : undefined;
}
function elementNote(element) {
    if (!element)
        return undefined;
    const { path, expected, actual } = element;
    const at = path ? ` at ${path}` : '';
    if (!actual)
        return expected && `Yours is missing ${(0,values/* show */.WU)(expected)}${at}.`;
    if (!expected)
        return `Yours has an extra ${(0,values/* show */.WU)(actual)}${at}.`;
    const index = (0,values/* firstDifference */.at)(expected.text ?? expected.repr, actual.text ?? actual.repr);
    const areTexts = expected.text !== undefined && actual.text !== undefined;
    const note = areTexts ? nameDifference(expected.text ?? '', actual.text ?? '') : typeNote(expected, actual);
    return `The first difference is${at}: expected ${(0,values/* show */.WU)(expected, index)}, actual ${(0,values/* show */.WU)(actual, index)}.${note ? ` ${note}` : ''}`;
}
function typeNote(expected, actual) {
    const yours = `Yours is ${(0,values/* typeName */.go)(actual.type)}`;
    if (expected.type === 'checkpy.Type') {
        if (actual.type === 'NoneType')
            return undefined;
        const isRightContainer = expected.repr.toLowerCase().startsWith(`${actual.type}[`);
        return isRightContainer ? `${yours}, but its items are not of that type.` : `${yours}.`;
    }
    const isNumber = ({ type }) => /^(u?int|float)\d*$|Approx/.test(type);
    if (isNumber(expected) && actual.type === 'str')
        return `${yours}, but a number is expected.`;
    const areComparable = expected.type === actual.type || (isNumber(expected) && isNumber(actual));
    const isBuiltIn = ({ type }) => !(0,values/* typeName */.go)(type).startsWith('a value');
    if (areComparable || actual.type === 'NoneType' || !isBuiltIn(expected) || !isBuiltIn(actual))
        return undefined;
    return `${yours}, but ${(0,values/* typeName */.go)(expected.type)} is expected.`;
}
function explainSourceCheck(check, scene) {
    const { op, construct, searched } = check;
    const name = construct ? constructName(construct) : check.expected?.text;
    if (!op.endsWith('in') || check.actualIsLeft || name === undefined || !(construct ?? searched))
        return undefined;
    if (op === 'in' && searched === 'definitions') {
        return (0,causes/* explainMissingName */.Z)({ kind: 'missingName', what: 'function', name, names: check.names }, scene);
    }
    const shown = construct && name.startsWith('a ') ? name : `\`${(0,common_text/* shorten */.ml)(name, 80)}\``;
    if (op === 'in')
        return { lines: [`Your code should use ${shown}, but it does not.`], cause: `does not use ${shown}` };
    const called = (code) => code.split(/[^\w.]+/).includes(name);
    const spot = construct ? undefined : (scene.search(called) ?? scene.search((code) => code.includes(name)));
    return { lines: [`Your code uses ${shown}, which is not allowed here.`], cause: `uses ${shown}`, spot };
}

// EXTERNAL MODULE: ./src/feedback/exceptions.ts + 1 modules
var exceptions = __webpack_require__(3436);
// EXTERNAL MODULE: ./src/feedback/hints.ts
var feedback_hints = __webpack_require__(9797);
// EXTERNAL MODULE: ./src/feedback/scene.ts
var feedback_scene = __webpack_require__(3915);
// EXTERNAL MODULE: ./src/feedback/steps.ts
var steps = __webpack_require__(3184);
;// CONCATENATED MODULE: ./src/feedback/failure.ts
// Put together the message for a failed test: what was tried, expected and got, and where.








const LONGEST_MESSAGE = 8000;
const LONGEST_TEACHER_MESSAGE = 4000;
const UNEXPLAINED = 'The test does not accept this. Its description says what it looks for.';
/** Teachers colour their messages for the terminal. */
function teachersText(text) {
    const plain = text
        // eslint-disable-next-line no-control-regex
        .replace(/\x1b\[[\d;]*m/g, '')
        .replaceAll('\r\n', '\n')
        .replace(/.{401,}/g, (line) => (0,common_text/* shorten */.ml)(line, 400));
    return (0,common_text/* shorten */.ml)((0,common_text/* printable */.g$)(plain)
        .replace(/^\s*\n/, '')
        .trimEnd(), LONGEST_TEACHER_MESSAGE);
}
function messageOf({ lines }, scene) {
    return (0,common_text/* shorten */.ml)((0,common_text/* printable */.g$)(scene.withoutScratch(lines.filter(Boolean).join('\n'))), LONGEST_MESSAGE);
}
/** `said` is what the teacher's `fail` or `exception` gave. */
function explainFailure(failure, said, scene) {
    const { exception, cause } = failure;
    const isTeachersAssertion = exception?.isAssertion && !exception.fromStudent && !cause;
    const teacher = [said, failure.preface, isTeachersAssertion ? exception.text : '']
        .map(teachersText)
        .filter(Boolean);
    let core;
    if (cause)
        core = (0,causes/* explainCause */.H)(cause, failure, scene);
    else if (exception && !isTeachersAssertion)
        core = (0,exceptions/* explainException */.zL)(exception, failure, scene);
    else
        core = explainWrongResult(failure, teacher.join('\n'), scene);
    if (core.fault)
        return core;
    const hints = (0,feedback_hints/* hintsFor */.u)(failure, scene);
    const spot = core.spot ?? hints.find((hint) => hint.spot)?.spot ?? scene.spot(failure.at);
    const isShown = spot && core.lines.some((line) => line.includes(spot.label));
    const lines = [
        ...teacher,
        ...core.lines.filter((line) => line !== UNEXPLAINED || hints.length === 0),
        ...hints.map(({ text }) => `Hint: ${text}`),
        ...(spot && !isShown ? (0,feedback_scene/* quoted */.TL)(spot) : []),
        ...transcriptOf(failure),
    ];
    const firstLine = teacher[0]?.split('\n')[0];
    return {
        lines,
        cause: (0,common_text/* shorten */.ml)((0,common_text/* oneLine */.TN)(scene.withoutScratch(core.cause || firstLine || 'fails the check')), 160),
        spot: spot ?? scene.spot(failure.near) ?? mentionedCall(failure, teacher.join('\n'), scene),
    };
}
function explainWrongResult(failure, teacher, scene) {
    // Where only the source was read, the teacher's words say more than some count that it led to.
    const isInternal = teacher !== '' && !failure.step && failure.readSource;
    const checks = failure.checks.filter((check) => !isInternal || (check.construct ?? check.searched));
    const explained = checks.map((check) => explainCheck(check, scene));
    const [first = [], ...others] = explained.map(({ lines }) => lines);
    const alternatives = others
        .map((lines) => lines.filter((line) => !first.includes(line)))
        .flatMap((lines) => (lines.length > 0 ? ['Or else:', ...lines] : []));
    const step = failure.transcript.length === 0 ? (0,steps/* relevantStep */.M8)(failure) : undefined;
    const showsResult = checks.some(({ isDirect, expected }) => isDirect && expected);
    const isOneOfMany = step && step.count > 2 && !step.isClass && !checks.some(({ expected }) => expected);
    const tried = step
        ? [
            (0,steps/* headlineOf */.gD)(step, scene) + (isOneOfMany ? ` (the last of this test's tries)` : ''),
            ...(showsResult ? [] : (0,steps/* resultsOf */.qS)(step)),
        ]
        : [];
    const isUnexplained = !teacher && !checks.some(({ expected }) => expected);
    const verdict = (failure.unequalTexts && nameDifference(...failure.unequalTexts)) ?? (isUnexplained ? UNEXPLAINED : '');
    return {
        lines: [...tried, ...first, ...alternatives, verdict],
        cause: step && (showsResult || !explained[0]?.cause) ? (0,steps/* causeOf */.rl)(step) : (explained[0]?.cause ?? ''),
        spot: explained.find(({ spot }) => spot)?.spot ?? spotInMessage(failure, teacher, scene),
    };
}
/** Good enough to annotate, though not to blame: a message about the source names `.count` or `min()`. */
function mentionedCall({ readSource }, teacher, scene) {
    const names = [...teacher.matchAll(/\.(\w+)|(\w+)\(\)/g)].map(([, method, name]) => `${method ?? name}(`);
    return readSource ? scene.search((code) => names.some((name) => code.includes(name))) : undefined;
}
/** A teacher's message about the source often names the construct, or its line. */
function spotInMessage(failure, teacher, scene) {
    if (failure.step || failure.at)
        return undefined;
    const named = Object.entries(failure.constructs).find(([node]) => teacher.toLowerCase().includes(constructName(node).replace(/^a | .*/, '')));
    const line = /\b(?:line|regel) (\d{1,6})\b/i.exec(teacher)?.[1];
    return scene.spot(named?.[1]) ?? (line ? scene.lineOfGraded(Number(line)) : undefined);
}
function transcriptOf({ transcript }) {
    if (transcript.length === 0)
        return [];
    const typed = transcript.map((statement) => `>>> ${statement.replaceAll('\n', '\n... ')}`.trimEnd());
    return ['To see this yourself, type:', (0,common_text/* indent */.pZ)(['$ python3', ...typed].join('\n'), '    ')];
}


/***/ }),

/***/ 9797:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   H: () => (/* binding */ noteTexts),
/* harmony export */   u: () => (/* binding */ hintsFor)
/* harmony export */ });
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(6760);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_path__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var _steps__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(3184);
// Recognise the classic slips. A hint never changes a verdict.


const NOTES = {
    closedStdout: 'Your code closed sys.stdout, so nothing could be printed after that. Leave it open.',
    replacedStdout: 'Your code replaced sys.stdout, so what it printed may not have reached the test.',
    stderr: 'Your code printed to sys.stderr, which tests do not read.',
    exitMessage: 'The text given to exit() is an error message, which tests do not read. Use print() for it.',
    processLeft: 'Your code left a child process running, which was stopped. Wait for the processes that you start.',
    threadLeft: 'Your code left a thread running, which was stopped. Wait for the threads that you start, with .join().',
};
function noteTexts(notes, hasPassed) {
    return Object.entries(NOTES)
        .filter(([note]) => notes.includes(note) && (!hasPassed || note.endsWith('Left')))
        .map(([, text]) => text);
}
function hintsFor(failure, scene) {
    const { step, exception, cause } = failure;
    const hints = failure.shadowing.map((name) => shadowingHint(name, scene));
    const isAboutResult = !exception?.fromStudent && (!cause || cause.kind === 'missingLine');
    const hint = step?.finished && isAboutResult ? resultHint(step, failure, scene) : undefined;
    return hint ? [...hints, hint] : hints;
}
function shadowingHint(name, scene) {
    const file = node_path__WEBPACK_IMPORTED_MODULE_0__.posix.join(node_path__WEBPACK_IMPORTED_MODULE_0__.posix.dirname(scene.setting.path), `${name}.py`);
    return {
        text: `your file ${file} hides Python's own ${name} module, so \`import ${name}\` gets your file. Rename your file.`,
    };
}
function resultHint(step, failure, scene) {
    const printed = step.output?.text ?? '';
    const [check] = failure.checks;
    if (step.kind === 'run')
        return printed === '' && (0,_steps__WEBPACK_IMPORTED_MODULE_1__/* .relevantStep */ .M8)(failure) ? silenceHint(step, scene) : undefined;
    const name = step.text.slice(0, step.text.indexOf('('));
    const comparesPrinted = check?.actual.text === printed;
    if (step.returned?.type !== 'NoneType') {
        const isSwapped = comparesPrinted && printed === '' && step.returned?.text !== '' && !step.isClass;
        return isSwapped
            ? { text: `${name}() returns its answer, but this test wants it printed. Use print().` }
            : undefined;
    }
    const missesValue = check?.expected
        ? check.actual.type === 'NoneType'
        : !failure.exception || failure.exception.isAssertion || failure.exception.text.includes('NoneType');
    if (!missesValue)
        return undefined;
    if (printed)
        return { text: `${name}() prints its answer instead of returning it. Use return instead of print().` };
    return check?.expected || failure.exception?.isAssertion === false
        ? {
            text: `${name}() gave None, which happens when a function ends without reaching a return with a value.`,
        }
        : undefined;
}
function silenceHint(step, scene) {
    const guard = scene.search((code) => /^if\b.*__name__.*__main__/.test(code));
    if (guard && !step.isMain) {
        const text = 'this test does not run the code under `if __name__ == "__main__":`. Take that line away, and unindent the code below it.';
        return { text, spot: guard };
    }
    const source = scene.program?.text ?? '';
    if (source.trim() === '')
        return { text: `${scene.fileName} is empty. Have you saved it?` };
    const code = source.replace(/#.*/g, '');
    const words = code.match(/\w+\s*\(/g)?.map((call) => call.replace(/\s*\($/, '')) ?? [];
    const names = [...code.matchAll(/^def (\w+)/gm)].slice(0, 50).map(([, name]) => name ?? '');
    const uncalled = names.findLast((name) => words.indexOf(name) === words.lastIndexOf(name));
    if (!uncalled || !code.includes('print'))
        return undefined;
    return {
        text: `${uncalled}() is defined but never called, so its code does not run.`,
        spot: scene.definitionOf(uncalled),
    };
}


/***/ }),

/***/ 3915:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   TL: () => (/* binding */ quoted),
/* harmony export */   Z5: () => (/* binding */ Scene),
/* harmony export */   qJ: () => (/* binding */ spotIn)
/* harmony export */ });
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(6760);
/* harmony import */ var node_path__WEBPACK_IMPORTED_MODULE_0___default = /*#__PURE__*/__webpack_require__.n(node_path__WEBPACK_IMPORTED_MODULE_0__);
/* harmony import */ var _common_files__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(8994);
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(2450);
// Translate the places in a child's facts to the student's own files and lines.



class Scene {
    setting;
    scratch;
    constructor(setting, scratch) {
        this.setting = setting;
        this.scratch = scratch;
    }
    get program() {
        return this.setting.programs.get(this.setting.path);
    }
    get fileName() {
        return node_path__WEBPACK_IMPORTED_MODULE_0__.posix.basename(this.program?.path ?? this.setting.path);
    }
    pathInSubmission(path) {
        if (!path.startsWith(this.scratch))
            return undefined;
        const [, top, ...rest] = (0,_common_files__WEBPACK_IMPORTED_MODULE_1__/* .withSlashes */ .sq)(path.slice(this.scratch.length)).split('/');
        return node_path__WEBPACK_IMPORTED_MODULE_0__.posix.join(top === 'submission' ? '' : node_path__WEBPACK_IMPORTED_MODULE_0__.posix.dirname(this.setting.path), ...rest);
    }
    programAt(path) {
        return this.setting.programs.get(this.pathInSubmission(path) ?? '');
    }
    nameOf(path) {
        return node_path__WEBPACK_IMPORTED_MODULE_0__.posix.basename(this.programAt(path)?.path ?? (0,_common_files__WEBPACK_IMPORTED_MODULE_1__/* .withSlashes */ .sq)(path));
    }
    /** `ran` is the line as it ran. It differs from the saved one where a test rewrote the file. */
    spot(place, ran) {
        const program = place && this.programAt(place[0]);
        if (!place || !program)
            return undefined;
        const lines = program.text.split('\n');
        const text = ran?.trim();
        const hasMoved = text && lines[place[1] - 1]?.trim() !== text;
        const moved = hasMoved ? lines.findIndex((line, at) => at >= place[1] - 1 && line.trim() === text) : -1;
        return spotIn(program, moved >= 0 ? moved + 1 : place[1]);
    }
    /** The first line of the graded file that fits, leaving comments aside. */
    search(fits) {
        const { program } = this;
        const index = program?.text.split('\n').findIndex((line) => fits(line.replace(/(^|\s)#[^'"]*$/, ''))) ?? -1;
        return program && index >= 0 ? spotIn(program, index + 1) : undefined;
    }
    lineOfGraded(line) {
        const { program } = this;
        return program && line <= program.text.split('\n').length ? spotIn(program, line) : undefined;
    }
    definitionOf(name) {
        return this.search((code) => /^\s*(?:async\s+)?(?:def|class)\s+([^\s(:]+)/.exec(code)?.[1] === name);
    }
    /** Temporary folders mean nothing to the reader, and differ from run to run. */
    withoutScratch(text) {
        const [first = '', ...rest] = text.split(this.scratch);
        return (first +
            rest
                .map((part) => part.replace(/^[/\\](submission|folder-\d+)([/\\]|\b)/, (_, __, end) => (end ? '' : '.')))
                .join(''));
    }
}
function spotIn(program, wanted) {
    const lines = program.text.replace(/\n$/, '').split('\n');
    const line = Math.max(1, Math.min(wanted, lines.length));
    const origin = program.origins?.[line - 1];
    const within = origin ? `cell ${origin.cell}, line ${origin.line}` : `line ${line}`;
    const source = lines[line - 1] ?? '';
    return { file: program.path, line: origin?.fileLine ?? line, label: `${program.path}, ${within}`, source };
}
function quoted({ label, source }, suffix = '') {
    const code = (0,_common_text__WEBPACK_IMPORTED_MODULE_2__/* .shorten */ .ml)(source.trim(), 160);
    return code ? [`${label}${suffix}:`, `    ${code}`] : [`${label}${suffix}`];
}


/***/ }),

/***/ 3184:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   M8: () => (/* binding */ relevantStep),
/* harmony export */   gD: () => (/* binding */ headlineOf),
/* harmony export */   qS: () => (/* binding */ resultsOf),
/* harmony export */   rl: () => (/* binding */ causeOf),
/* harmony export */   tx: () => (/* binding */ attemptOf)
/* harmony export */ });
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(2450);
/* harmony import */ var _values__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(7689);
// Say what a test tried with the student's code, and what came of it.


/** Undefined where the file ran only so that the test could get at its functions. */
function relevantStep({ step, wantedFunction, usedModule }) {
    return step?.kind === 'call' || step?.stdin.length || !(wantedFunction ?? usedModule) ? step : undefined;
}
function inputsText(inputs) {
    const shown = inputs.map((input) => (/^[\w.+-]+$/.test(input) ? input : (0,_values__WEBPACK_IMPORTED_MODULE_0__/* .quote */ .hD)((0,_common_text__WEBPACK_IMPORTED_MODULE_1__/* .shorten */ .ml)(input, 60))));
    return (0,_common_text__WEBPACK_IMPORTED_MODULE_1__/* .shorten */ .ml)(shown.join(', '), 200);
}
function attemptOf(step, scene) {
    const input = step.stdin.length > 0 ? ` with input ${inputsText(step.stdin)}` : '';
    if (step.kind === 'call')
        return `Called ${(0,_common_text__WEBPACK_IMPORTED_MODULE_1__/* .shorten */ .ml)(step.text, 300)}${input}`;
    const args = step.argv.slice(1).map((arg) => ` ${/^\S+$/.test(arg) ? arg : (0,_values__WEBPACK_IMPORTED_MODULE_0__/* .quote */ .hD)(arg)}`);
    return `Ran ${scene.nameOf(step.file)}${(0,_common_text__WEBPACK_IMPORTED_MODULE_1__/* .shorten */ .ml)(args.join(''), 200)}${input}`;
}
/** The attempt, with a call's result where that is short. */
function headlineOf(step, scene) {
    const { returned } = step;
    if (step.isClass && step.finished)
        return `After ${(0,_common_text__WEBPACK_IMPORTED_MODULE_1__/* .shorten */ .ml)(step.text, 300)}`;
    if (!returned)
        return attemptOf(step, scene);
    const shown = (0,_values__WEBPACK_IMPORTED_MODULE_0__/* .show */ .WU)(returned);
    const input = step.stdin.length > 0 ? ` with input ${inputsText(step.stdin)}` : '';
    return shown.length > 60 ? attemptOf(step, scene) : `${(0,_common_text__WEBPACK_IMPORTED_MODULE_1__/* .shorten */ .ml)(step.text, 300)}${input} returned ${shown}`;
}
/** What the student's code gave, where no comparison shows it. None of it reveals the answer. */
function resultsOf(step) {
    const { returned, output } = step;
    const isLong = returned && !step.isClass && (0,_values__WEBPACK_IMPORTED_MODULE_0__/* .show */ .WU)(returned).length > 60;
    const lines = isLong ? (0,_values__WEBPACK_IMPORTED_MODULE_0__/* .labelled */ .wW)('Returned', returned) : [];
    if (output?.text)
        return [...lines, ...(0,_values__WEBPACK_IMPORTED_MODULE_0__/* .labelled */ .wW)('Printed', output)];
    return step.kind === 'run' && step.finished ? ['It printed nothing.'] : lines;
}
function causeOf(step) {
    if (step.kind === 'call' && step.returned && !step.isClass)
        return `${step.text} returns ${(0,_values__WEBPACK_IMPORTED_MODULE_0__/* .show */ .WU)(step.returned)}`;
    if (!step.output?.text)
        return 'prints nothing';
    return `prints ${(0,_values__WEBPACK_IMPORTED_MODULE_0__/* .show */ .WU)(step.output)}`;
}


/***/ }),

/***/ 7689:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   WU: () => (/* binding */ show),
/* harmony export */   at: () => (/* binding */ firstDifference),
/* harmony export */   go: () => (/* binding */ typeName),
/* harmony export */   hD: () => (/* binding */ quote),
/* harmony export */   mC: () => (/* binding */ around),
/* harmony export */   mZ: () => (/* binding */ isSeveralLines),
/* harmony export */   wW: () => (/* binding */ labelled)
/* harmony export */ });
/* unused harmony exports WIDTH, block */
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(2450);
// Show values so that nothing in them is invisible, and long ones stay short.

const WIDTH = 100;
const MOST_LINES = 12;
const TYPE_NAMES = {
    str: 'text (str)',
    int: 'a whole number (int)',
    float: 'a decimal number (float)',
    bool: 'True or False (bool)',
    list: 'a list',
    tuple: 'a tuple',
    dict: 'a dictionary (dict)',
    set: 'a set',
    NoneType: 'None',
    None: 'None',
};
function typeName(type) {
    return Object.hasOwn(TYPE_NAMES, type) ? TYPE_NAMES[type] : `a value of type ${type}`;
}
/** As a Python string literal. */
function quote(text) {
    const escaped = text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\t', '\\t');
    return `"${(0,_common_text__WEBPACK_IMPORTED_MODULE_0__/* .printable */ .g$)(escaped).replace(/[^\S ]/g, _common_text__WEBPACK_IMPORTED_MODULE_0__/* .escapeCharacter */ .Vg)}"`;
}
function firstDifference(one, other) {
    let index = 0;
    while (index < one.length && one[index] === other[index])
        index += 1;
    return index;
}
/** The part of `text` around `index`, with marks where it was cut. */
function around(text, index, show = (part) => part) {
    const start = text.length <= WIDTH ? 0 : Math.max(0, index - WIDTH / 2);
    const shown = show(text.slice(start, start + WIDTH));
    return `${start > 0 ? _common_text__WEBPACK_IMPORTED_MODULE_0__/* .CUT */ .T6 : ''}${shown}${start + WIDTH < text.length ? _common_text__WEBPACK_IMPORTED_MODULE_0__/* .CUT */ .T6 : ''}`;
}
function show(value, index = 0) {
    if (value.type === 'checkpy.Type')
        return typeName(value.repr);
    if (value.text === undefined)
        return around(value.repr.replace(/\n\s*/g, ' '), index);
    const shown = around(value.text, index, quote);
    const opening = value.skipped > 0 && !shown.startsWith(_common_text__WEBPACK_IMPORTED_MODULE_0__/* .CUT */ .T6) ? _common_text__WEBPACK_IMPORTED_MODULE_0__/* .CUT */ .T6 : '';
    return `${opening}${shown}${value.more && !shown.endsWith(_common_text__WEBPACK_IMPORTED_MODULE_0__/* .CUT */ .T6) ? _common_text__WEBPACK_IMPORTED_MODULE_0__/* .CUT */ .T6 : ''}`;
}
function isSeveralLines(value) {
    return /\n./s.test(value?.text ?? '');
}
/** Text on lines of its own, behind a bar that shows where they start. */
function block(value) {
    const lines = (value.text ?? '').replace(/\n$/, '').split('\n');
    const hidden = lines.length - MOST_LINES;
    const shown = lines.slice(0, MOST_LINES).map((line) => `  | ${(0,_common_text__WEBPACK_IMPORTED_MODULE_0__/* .shorten */ .ml)(line, WIDTH)}`.trimEnd());
    if (value.more)
        return [...shown, `  ${_common_text__WEBPACK_IMPORTED_MODULE_0__/* .CUT */ .T6} and much more`];
    if (hidden > 0)
        return [...shown, `  ${_common_text__WEBPACK_IMPORTED_MODULE_0__/* .CUT */ .T6} and ${hidden} more`];
    return value.text?.endsWith('\n') ? shown : [...shown, '  (no newline at the end)'];
}
function labelled(label, value, index = 0) {
    if (isSeveralLines(value))
        return [`${label}:`, ...block(value)];
    return [`${`${label}:`.padEnd(9)} ${show(value, index)}`];
}


/***/ }),

/***/ 2848:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {


// EXPORTS
__webpack_require__.d(__webpack_exports__, {
  S: () => (/* binding */ Grader),
  Q: () => (/* binding */ submissionAt)
});

// EXTERNAL MODULE: external "node:fs"
var external_node_fs_ = __webpack_require__(3024);
// EXTERNAL MODULE: external "node:os"
var external_node_os_ = __webpack_require__(8161);
// EXTERNAL MODULE: external "node:path"
var external_node_path_ = __webpack_require__(6760);
// EXTERNAL MODULE: ./src/common/files.ts
var files = __webpack_require__(8994);
// EXTERNAL MODULE: ./src/common/version.ts + 1 modules
var version = __webpack_require__(1176);
// EXTERNAL MODULE: ./src/common/errors.ts
var errors = __webpack_require__(1922);
// EXTERNAL MODULE: ./src/runner/limits.ts
var limits = __webpack_require__(1864);
// EXTERNAL MODULE: ./node_modules/valibot/dist/index.mjs
var dist = __webpack_require__(7934);
;// CONCATENATED MODULE: ./src/runner/protocol.ts
// All that a child may send. The child runs the student's code, so none of it is taken on trust.

const protocol_text = dist/* string */.YjP();
const texts = dist/* array */.YOg(protocol_text);
const flag = dist/* boolean */.zMY();
const index = dist/* pipe */.FsL(dist/* number */.aig(), dist/* safeInteger */.Y2b(), dist/* minValue */.Wwf(0));
const amount = dist/* pipe */.FsL(dist/* number */.aig(), dist/* finite */.E2x(), dist/* minValue */.Wwf(0));
/** A path inside the job's folder or the tests, and a line. */
const place = dist/* tuple */.PVZ([protocol_text, index]);
const value = dist/* object */.Ikc({
    repr: protocol_text,
    type: protocol_text,
    /** For a string: a window on it, after `skipped` characters and with `more` to follow. */
    text: dist/* optional */.lqM(protocol_text),
    skipped: dist/* optional */.lqM(index, 0),
    skippedLines: dist/* optional */.lqM(index, 0),
    more: dist/* optional */.lqM(flag, false),
});
const step = dist/* object */.Ikc({
    kind: dist/* picklist */.KIO(['run', 'call']),
    stdin: texts,
    file: dist/* optional */.lqM(protocol_text, ''),
    argv: dist/* optional */.lqM(texts, []),
    isMain: dist/* optional */.lqM(flag, false),
    text: dist/* optional */.lqM(protocol_text, ''),
    finished: dist/* optional */.lqM(flag, false),
    /** How many runs and calls the test made. */
    count: dist/* optional */.lqM(index, 1),
    isClass: dist/* optional */.lqM(flag, false),
    output: dist/* optional */.lqM(value),
    returned: dist/* nullish */.cl6(value),
    at: dist/* nullish */.cl6(place),
});
const check = dist/* object */.Ikc({
    op: dist/* picklist */.KIO(['==', '!=', '<', '<=', '>', '>=', 'is', 'is not', 'in', 'not in', 'true', 'false']),
    actualIsLeft: flag,
    /** Whether it is known which operand came from the student. */
    isSure: flag,
    /** Whether `actual` is the very result of the step. */
    isDirect: flag,
    actual: value,
    actualText: protocol_text,
    expected: dist/* optional */.lqM(value),
    expectedText: dist/* optional */.lqM(protocol_text, ''),
    calls: dist/* array */.YOg(dist/* object */.Ikc({ text: protocol_text, returned: value })),
    element: dist/* nullish */.cl6(dist/* object */.Ikc({ path: protocol_text, expected: dist/* optional */.lqM(value), actual: dist/* optional */.lqM(value) })),
    explanation: dist/* optional */.lqM(protocol_text),
    construct: dist/* optional */.lqM(protocol_text),
    searched: dist/* optional */.lqM(dist/* picklist */.KIO(['definitions', 'source'])),
    names: dist/* optional */.lqM(texts, []),
});
const cause = dist/* variant */.Oxt('kind', [
    dist/* object */.Ikc({ kind: dist/* literal */.euz('input'), given: texts }),
    dist/* object */.Ikc({ kind: dist/* literal */.euz('missingCall'), name: protocol_text }),
    dist/* object */.Ikc({ kind: dist/* literal */.euz('missingLine'), line: dist/* number */.aig() }),
    dist/* object */.Ikc({
        kind: dist/* literal */.euz('missingName'),
        what: protocol_text,
        name: protocol_text,
        names: texts,
        owner: dist/* nullish */.cl6(protocol_text),
        at: dist/* nullish */.cl6(place),
    }),
    dist/* object */.Ikc({
        kind: dist/* literal */.euz('parameters'),
        name: protocol_text,
        expected: texts,
        found: texts,
        at: dist/* nullish */.cl6(place),
    }),
]);
const exception = dist/* object */.Ikc({
    type: protocol_text,
    text: protocol_text,
    isAssertion: flag,
    fromStudent: flag,
    /** False if the submission cannot have had any part in it. */
    metStudent: flag,
    frames: dist/* array */.YOg(dist/* object */.Ikc({ at: place, function: protocol_text, source: dist/* nullable */.mee(protocol_text) })),
    testAt: dist/* nullable */.mee(place),
    traceback: texts,
    names: texts,
    syntax: dist/* optional */.lqM(dist/* object */.Ikc({ at: place, column: dist/* number */.aig(), source: protocol_text })),
    /** The module or file that was not found. */
    subject: dist/* optional */.lqM(protocol_text),
    inLiteral: flag,
    isProgram: dist/* optional */.lqM(flag, false),
});
const failure = dist/* object */.Ikc({
    checks: dist/* array */.YOg(check),
    cause: dist/* nullish */.cl6(cause),
    exception: dist/* optional */.lqM(exception),
    step: dist/* optional */.lqM(step),
    at: dist/* nullish */.cl6(place),
    /** A line to annotate where none is known to be at fault. */
    near: dist/* nullish */.cl6(place),
    /** What the test said of the exception. */
    preface: dist/* optional */.lqM(protocol_text, ''),
    /** Compared by a yes-or-no check, so the first must not be shown. */
    unequalTexts: dist/* optional */.lqM(dist/* tuple */.PVZ([protocol_text, protocol_text])),
    transcript: texts,
    wantedFunction: dist/* nullable */.mee(protocol_text),
    usedModule: flag,
    readSource: flag,
    shadowing: texts,
    constructs: dist/* record */.g1P(protocol_text, place),
});
const listedTest = dist/* object */.Ikc({
    name: protocol_text,
    description: protocol_text,
    priority: dist/* number */.aig(),
    weight: amount,
    isHint: flag,
    /** How many names the test file has for it. With none, it runs only as a precondition. */
    names: index,
});
const result = dist/* object */.Ikc({
    type: dist/* literal */.euz('result'),
    test: index,
    passed: dist/* nullable */.mee(flag),
    description: protocol_text,
    message: protocol_text,
    output: protocol_text,
    failure: dist/* optional */.lqM(failure),
    figures: dist/* pipe */.FsL(dist/* array */.YOg(dist/* pipe */.FsL(protocol_text, dist/* maxLength */.Ru6(800_000), dist/* regex */.yGV(/^iVBORw0KGgo[\w+/=]*$/))), dist/* maxLength */.Ru6(4)),
    notes: texts,
    spoilsProcess: flag,
});
const skipped = dist/* object */.Ikc({
    type: dist/* literal */.euz('skipped'),
    test: index,
    waitsFor: dist/* array */.YOg(index),
    needsPass: flag,
    hidden: flag,
});
const protocol_event = dist/* variant */.Oxt('type', [
    dist/* object */.Ikc({
        type: dist/* literal */.euz('phase'),
        phase: dist/* picklist */.KIO(['load', 'sandbox', 'before', 'after']),
        seconds: amount,
    }),
    dist/* object */.Ikc({ type: dist/* literal */.euz('loaded'), tests: dist/* array */.YOg(listedTest), failure: dist/* nullable */.mee(failure) }),
    dist/* object */.Ikc({ type: dist/* literal */.euz('hookFailed'), failure }),
    dist/* object */.Ikc({ type: dist/* literal */.euz('start'), test: index, seconds: amount }),
    dist/* object */.Ikc({ type: dist/* literal */.euz('clock'), seconds: amount, limit: amount }),
    dist/* object */.Ikc({ type: dist/* literal */.euz('description'), text: protocol_text }),
    dist/* object */.Ikc({ type: dist/* literal */.euz('encoding'), file: protocol_text, encoding: protocol_text }),
    dist/* object */.Ikc({ type: dist/* literal */.euz('download'), url: protocol_text }),
    dist/* object */.Ikc({ type: dist/* picklist */.KIO(['student', 'restart', 'done']) }),
    result,
    skipped,
]);
const LONGEST_LINE = 24 * 2 ** 20;
const MOST_BYTES = 512 * 2 ** 20;
/** Splits a child's bytes into events. `feed` throws on anything else. */
class EventReader {
    onEvent;
    parts = [];
    lineBytes = 0;
    totalBytes = 0;
    constructor(onEvent) {
        this.onEvent = onEvent;
    }
    feed(data) {
        this.totalBytes += data.length;
        let rest = data;
        for (let end = rest.indexOf(10); end >= 0; end = rest.indexOf(10)) {
            const line = Buffer.concat([...this.parts, rest.subarray(0, end)]).toString();
            this.parts = [];
            this.lineBytes = 0;
            rest = rest.subarray(end + 1);
            this.onEvent(dist/* parse */.qgA(protocol_event, JSON.parse(line)));
        }
        if (rest.length > 0)
            this.parts.push(rest);
        this.lineBytes += rest.length;
        if (this.lineBytes > LONGEST_LINE || this.totalBytes > MOST_BYTES)
            throw new Error('too much');
    }
}

;// CONCATENATED MODULE: ./src/runner/trace.ts
// The file in which a child leaves its last words: notes in JSON, and Python's stack dumps.



const notes = dist/* partial */.OH3(dist/* object */.Ikc({
    step: dist/* nullable */.mee(step),
    printing: dist/* boolean */.zMY(),
    askingForInput: dist/* boolean */.zMY(),
    waitingForThread: dist/* boolean */.zMY(),
    outOfMemory: dist/* boolean */.zMY(),
    outputLimit: dist/* number */.aig(),
    harnessError: dist/* string */.YjP(),
}));
const READ_BYTES = 256 * 1024;
function tailOf(path) {
    let file;
    try {
        file = (0,external_node_fs_.openSync)(path, 'r');
        const { size } = (0,external_node_fs_.fstatSync)(file);
        const tail = Buffer.alloc(Math.min(size, READ_BYTES));
        (0,external_node_fs_.readSync)(file, tail, 0, tail.length, size - tail.length);
        return tail.toString();
    }
    catch {
        return '';
    }
    finally {
        if (file !== undefined)
            (0,external_node_fs_.closeSync)(file);
    }
}
function readTrace(path) {
    const text = tailOf(path);
    const trace = { hasTimedOut: /^Timeout \(.*\n.*\n {2}/m.test(text), stack: [] };
    for (const line of text.match(/^\{.*\}$/gm) ?? []) {
        try {
            Object.assign(trace, dist/* parse */.qgA(notes, JSON.parse(line)));
        }
        catch {
            // Cut off, or not ours.
        }
    }
    const dump = text.split(/^(?:Timeout \(|Fatal Python error|Windows fatal exception)/m).at(-1) ?? '';
    for (const thread of dump.split(/^(?:Current thread|Thread) 0x/m).reverse()) {
        for (const [, file = '', line] of thread.matchAll(/^ {2}File "(.*)", line (\d{1,9}) in /gm)) {
            trace.stack.push([unescaped(file), Number(line)]);
        }
    }
    return trace;
}
function unescaped(path) {
    return path.replace(/\\(x[89a-f][\da-f]|u[\da-f]{4}|U000[\da-f]{5})/g, (_, code) => String.fromCodePoint(parseInt(code.slice(1), 16)));
}

;// CONCATENATED MODULE: ./src/runner/attempt.ts
// One process's try at a file: its folder, its clock, and how it ended.






const DUMP_POLL_MILLISECONDS = 15;
const DUMP_WAIT_MILLISECONDS = 1000;
let attempts = 0;
class Attempt {
    worker;
    plan;
    /** The only folder that the child can write to. */
    scratch;
    folder;
    tracePath;
    inbox;
    timer;
    begunAt = performance.now();
    limitSeconds = 0;
    stoppedFor;
    isOver = false;
    hasStudentCodeRun = false;
    downloads = 0;
    constructor(worker, plan) {
        this.worker = worker;
        this.plan = plan;
        this.folder = (0,external_node_path_.join)(worker.scratch, `${++attempts}`);
        this.scratch = (0,external_node_path_.join)(this.folder, 'work');
        this.tracePath = (0,external_node_path_.join)(this.folder, 'trace');
        this.inbox = (0,external_node_path_.join)(this.folder, 'inbox');
    }
    /** Gives undefined if the child said that it was through. */
    async run() {
        const submission = (0,external_node_path_.join)(this.scratch, 'submission');
        for (const folder of [this.folder, this.inbox, this.scratch, submission])
            (0,external_node_fs_.mkdirSync)(folder);
        const job = {
            ...this.plan.prepare(submission),
            scratch: this.scratch,
            trace: this.tracePath,
            inbox: this.inbox,
            sharedMemory: (0,external_node_path_.join)(this.folder, 'shm'),
        };
        const reader = new EventReader((event) => this.onEvent(event));
        const ending = await this.worker.run(job, (data) => {
            try {
                if (!this.isOver)
                    reader.feed(data);
            }
            catch {
                if (!this.isOver)
                    this.stop('garbage');
            }
        });
        clearTimeout(this.timer);
        const isThrough = this.isOver && !this.stoppedFor;
        this.isOver = true;
        const { limitSeconds, stoppedFor: reason = 'ended' } = this;
        const death = isThrough
            ? undefined
            : { ...ending, reason, limitSeconds, trace: readTrace(this.tracePath) };
        this.worker.send({ type: 'discard', path: this.folder });
        return death;
    }
    onEvent(event) {
        if (this.isOver)
            return;
        this.plan.onEvent(event, this.scratch);
        if (event.type === 'phase' || event.type === 'start') {
            this.begunAt = performance.now();
            this.wind(event.seconds, event.seconds);
        }
        else if (event.type === 'clock')
            this.wind(event.seconds, event.limit);
        else if (event.type === 'student')
            this.hasStudentCodeRun = true;
        else if (event.type === 'download')
            void this.serve(event.url);
        else if (event.type === 'done' || event.type === 'restart') {
            this.isOver = true;
            this.setTimer(DUMP_WAIT_MILLISECONDS, () => this.worker.kill());
        }
    }
    wind(seconds, limit) {
        const left = limits/* MOST_SECONDS_A_TEST */.j9 * 1000 - (performance.now() - this.begunAt);
        this.limitSeconds = Math.min(limit, limits/* MOST_SECONDS_A_TEST */.j9);
        this.setTimer(Math.max(0, Math.min(seconds * 1000, left)), () => this.awaitDump(0));
    }
    /** The child's own timer notes the line that it is on. A result that arrives meanwhile counts. */
    awaitDump(waited) {
        const isDue = waited >= DUMP_WAIT_MILLISECONDS || readTrace(this.tracePath).hasTimedOut;
        this.setTimer(DUMP_POLL_MILLISECONDS, () => {
            if (isDue)
                this.stop('timeout');
            else
                this.awaitDump(waited + DUMP_POLL_MILLISECONDS);
        });
    }
    setTimer(milliseconds, action) {
        clearTimeout(this.timer);
        this.timer = setTimeout(action, milliseconds);
    }
    stop(reason) {
        clearTimeout(this.timer);
        this.stoppedFor = reason;
        this.isOver = true;
        this.worker.kill();
    }
    async serve(url) {
        const path = (0,external_node_path_.join)(this.inbox, `${++this.downloads}`);
        if (this.downloads > limits/* MOST_DOWNLOADS_A_FILE */.jk)
            return this.stop('garbage');
        try {
            const cached = await this.plan.download(url, this.hasStudentCodeRun);
            if (this.isOver)
                return;
            (0,external_node_fs_.copyFileSync)(cached, path);
            this.worker.send({ type: 'reply', path });
        }
        catch (error) {
            if (!this.isOver)
                this.worker.send({ type: 'reply', error: (0,errors/* messageOf */.bD)(error).slice(0, 2000) });
        }
    }
}

;// CONCATENATED MODULE: ./src/runner/file-run.ts
// Get an outcome for every test of a file, with as many processes as that takes.



class FileRun {
    job;
    pool;
    sandbox;
    onOutcome;
    tests;
    outcomes = new Map();
    obstacle;
    /** The teacher's files that Python itself would have refused, with their encodings. */
    encodings = new Map();
    /** Tests that must not run again, since they would end the process again. */
    unsafe = new Set();
    doing;
    hasLoaded = false;
    lastStarted;
    wantsRestart = false;
    constructor(job, pool, sandbox, onOutcome = () => undefined) {
        this.job = job;
        this.pool = pool;
        this.sandbox = sandbox;
        this.onOutcome = onOutcome;
    }
    async complete() {
        let goesOn = true;
        while (goesOn)
            goesOn = await this.attempt();
        return this;
    }
    get isSettled() {
        return this.tests?.every((test, index) => test.names === 0 || this.outcomes.has(index)) ?? false;
    }
    /** Gives whether another process is needed. */
    async attempt() {
        this.doing = this.lastStarted = undefined;
        this.hasLoaded = this.wantsRestart = false;
        const progress = () => this.outcomes.size + this.unsafe.size;
        const before = progress();
        let confinement = this.sandbox.confinement;
        const { death, scratch } = await this.pool.use(async (worker) => {
            confinement = this.sandbox.confinement;
            const attempt = new Attempt(worker, {
                prepare: (submission) => this.prepare(submission),
                onEvent: (event, folder) => this.onEvent(event, folder),
                download: this.job.download,
            });
            return { death: await attempt.run(), scratch: attempt.scratch };
        });
        if (death?.setupError) {
            this.sandbox.retreat(confinement, death.setupError);
            return true;
        }
        if (this.obstacle)
            return false;
        if (death)
            this.onDeath(death, scratch);
        if (this.obstacle || this.isSettled || (this.job.survey && this.tests))
            return false;
        if (progress() > before && (death || this.wantsRestart))
            return true;
        const trace = { hasTimedOut: false, stack: [] };
        this.obstacle = { phase: 'tests', scratch, death: death ?? { reason: 'garbage', limitSeconds: 0, trace } };
        return false;
    }
    prepare(submission) {
        const { job, sandbox } = this;
        job.copySubmission(submission);
        const settled = [...this.outcomes]
            .filter(([, outcome]) => outcome.type !== 'skipped')
            .map(([index, outcome]) => [
            index,
            { passed: outcome.type === 'result' && outcome.passed, replay: !this.unsafe.has(index) },
        ]);
        const { confinement } = sandbox;
        const { file, isNotebook, test, testsRoot, imports, seconds, keepFigures, survey } = job;
        return {
            ...{ file, isNotebook, test, testsRoot, imports, seconds, keepFigures, survey },
            folder: (0,external_node_path_.join)(submission, job.folder),
            loadSeconds: Math.max(seconds, limits/* LEAST_LOAD_SECONDS */.lK),
            settled: Object.fromEntries(settled),
            limits: sandbox.hasLimits ? job.limits : null,
            confine: confinement && { ...confinement, readable: job.readable, secret: job.secret },
        };
    }
    onEvent(event, scratch) {
        const running = this.doing && 'test' in this.doing ? this.doing : undefined;
        if ('test' in event && !(this.hasLoaded && this.tests?.[event.test]))
            throw new Error('no such test');
        if (running && ['phase', 'start', 'skipped', 'hookFailed', 'done', 'restart'].includes(event.type)) {
            throw new Error('the running test has given no result');
        }
        switch (event.type) {
            case 'phase':
                this.doing = { phase: event.phase };
                break;
            case 'loaded':
                this.onLoaded(event.tests, event.failure, scratch);
                break;
            case 'hookFailed':
                this.obstacle = { phase: this.phase, scratch, failure: event.failure };
                break;
            case 'start':
                this.lastStarted = event.test;
                this.doing = { test: event.test, since: performance.now(), description: '', limit: event.seconds };
                break;
            case 'clock':
                if (running)
                    running.limit = event.limit;
                break;
            case 'description':
                if (running)
                    running.description = event.text;
                break;
            case 'result':
                if (running?.test !== event.test)
                    throw new Error('a result for another test');
                if (event.spoilsProcess)
                    this.unsafe.add(event.test);
                this.doing = undefined;
                this.settle(event.test, { ...event, scratch, ...timeOf(running) });
                break;
            case 'skipped':
                this.settle(event.test, { ...event, scratch, seconds: 0, limitSeconds: 0 });
                break;
            case 'encoding':
                if (!this.hasLoaded)
                    this.encodings.set(event.file, event.encoding);
                break;
            case 'restart':
                this.wantsRestart = true;
                break;
            default:
        }
    }
    get phase() {
        return this.doing && 'phase' in this.doing ? this.doing.phase : 'tests';
    }
    onLoaded(tests, failure, scratch) {
        if (this.hasLoaded)
            throw new Error('loaded twice');
        this.hasLoaded = true;
        if (failure)
            this.obstacle = { phase: 'load', scratch, failure };
        else if (this.tests && this.tests.length !== tests.length)
            throw new Error('other tests');
        this.tests ??= tests;
        this.doing = undefined;
    }
    settle(test, outcome) {
        if (this.outcomes.has(test))
            return;
        this.outcomes.set(test, outcome);
        this.onOutcome();
    }
    onDeath(death, scratch) {
        const { doing, phase } = this;
        if (this.isSettled)
            return;
        if (death.reason === 'garbage' || (doing && 'phase' in doing) || !this.hasLoaded) {
            this.obstacle = { phase: this.hasLoaded ? phase : 'load', scratch, death };
        }
        else if (doing) {
            this.unsafe.add(doing.test);
            const { description } = doing;
            this.settle(doing.test, { type: 'death', death, description, scratch, ...timeOf(doing) });
        }
        else if (this.lastStarted !== undefined)
            this.unsafe.add(this.lastStarted);
    }
}
function timeOf(running) {
    return { seconds: Math.round(performance.now() - running.since) / 1000, limitSeconds: running.limit };
}

// EXTERNAL MODULE: ./src/runner/worker.ts
var runner_worker = __webpack_require__(9898);
;// CONCATENATED MODULE: ./src/runner/pool.ts

/** Up to `size` workers, each started when first needed. */
class Pool {
    host;
    python;
    size;
    idle;
    all = new Set();
    waiting = [];
    busy = 0;
    constructor(host, python, size, first) {
        this.host = host;
        this.python = python;
        this.size = size;
        this.idle = [first];
        this.all.add(first);
    }
    async use(work) {
        if (this.busy >= this.size)
            await new Promise((turn) => this.waiting.push(turn));
        else
            this.busy += 1;
        let worker;
        try {
            worker = this.idle.pop() ?? (0,runner_worker/* startWorker */.Dh)(this.host, this.python);
            this.all.add(worker);
            await worker.ready;
            return await work(worker);
        }
        finally {
            if (worker?.isReusable)
                this.idle.push(worker);
            else if (worker)
                await this.retire(worker);
            const next = this.waiting.shift();
            if (next)
                next();
            else
                this.busy -= 1;
        }
    }
    async retire(worker) {
        await worker.close();
        this.all.delete(worker);
    }
    async close() {
        await Promise.all([...this.all].map((worker) => this.retire(worker)));
    }
}

// EXTERNAL MODULE: ./src/runner/sandbox.ts
var runner_sandbox = __webpack_require__(7785);
// EXTERNAL MODULE: ./src/source/suite.ts
var source_suite = __webpack_require__(7909);
// EXTERNAL MODULE: ./src/submission/program.ts + 1 modules
var submission_program = __webpack_require__(8962);
// EXTERNAL MODULE: ./src/submission/submission.ts + 1 modules
var submission_submission = __webpack_require__(1663);
// EXTERNAL MODULE: ./src/common/collections.ts
var collections = __webpack_require__(4832);
// EXTERNAL MODULE: ./src/common/text.ts
var common_text = __webpack_require__(2450);
// EXTERNAL MODULE: ./src/feedback/failure.ts + 4 modules
var feedback_failure = __webpack_require__(3206);
// EXTERNAL MODULE: ./src/feedback/scene.ts
var feedback_scene = __webpack_require__(3915);
// EXTERNAL MODULE: ./src/feedback/deaths.ts
var deaths = __webpack_require__(8560);
// EXTERNAL MODULE: ./src/feedback/exceptions.ts + 1 modules
var exceptions = __webpack_require__(3436);
;// CONCATENATED MODULE: ./src/grading/obstacles.ts
// Something kept a file's tests from running. Work out whether the submission is to blame.





function stageOf({ phase }) {
    return phase === 'load'
        ? 'Loading the test file'
        : phase === 'tests'
            ? 'The test run'
            : `${phase}() in the test file`;
}
function faultByDeath(obstacle, scene) {
    const { death } = obstacle;
    const place = death?.trace.stack.find(([path]) => !scene.setting.nameOfTest(path).startsWith('..'));
    const where = place ? ` at ${scene.setting.nameOfTest(place[0])}, line ${place[1]}` : '';
    const detail = death?.trace.harnessError ?? death?.exceeded ?? `exit status ${death?.signal ?? death?.code}`;
    const what = death?.reason === 'timeout'
        ? `did not finish within ${(0,common_text/* count */.U9)(death.limitSeconds, 'second')}`
        : `ended its process (${detail})`;
    const cause = `${stageOf(obstacle)} ${what}${where}.`;
    return { lines: [cause], cause, fault: 'tests' };
}
/**
 * `survey` is what stood in the way of loading the same test file without any submission.
 * An error that comes either way is the tests' own.
 */
function explainObstacle(obstacle, survey, setting) {
    const scene = new feedback_scene/* Scene */.Z5(setting, obstacle.scratch);
    const { failure, death } = obstacle;
    if (death) {
        const feedback = (0,deaths/* explainDeath */.A)(death, scene);
        const isStudents = death.reason === 'garbage' || feedback.spot || death.trace.step || obstacle.phase === 'tests';
        return isStudents ? feedback : faultByDeath(obstacle, scene);
    }
    const error = failure?.exception;
    if (!failure || !error)
        return faultByDeath(obstacle, scene);
    const again = survey?.failure?.exception;
    const recurs = again?.type === error.type &&
        again.text === error.text &&
        `${again.testAt?.join()}` === `${error.testAt?.join()}`;
    const isAboutSubmission = error.type === 'ModuleNotFoundError' || (error.isAssertion && error.metStudent);
    if (!error.fromStudent && ((recurs && !isAboutSubmission) || (error.isAssertion && !error.metStudent))) {
        return (0,exceptions/* explainFault */.Oy)(error, scene) ?? (0,exceptions/* asFaultInTests */.v1)(error, scene);
    }
    return (0,feedback_failure/* explainFailure */.SP)(failure, '', scene);
}
/** The fault that a load without any submission shows, if it shows one. */
function faultInSurvey(survey, setting) {
    if (!survey)
        return undefined;
    const scene = new feedback_scene/* Scene */.Z5(setting, survey.scratch);
    const error = survey.failure?.exception;
    return error ? (0,exceptions/* explainFault */.Oy)(error, scene) : faultByDeath(survey, scene);
}

// EXTERNAL MODULE: ./src/grading/results.ts
var results = __webpack_require__(3714);
// EXTERNAL MODULE: ./src/grading/test-results.ts
var test_results = __webpack_require__(5549);
;// CONCATENATED MODULE: ./src/grading/file-result.ts
// Put the result of one file together.







function untestedFile(name, message) {
    const problem = { fault: 'setup', message };
    return {
        name: (0,common_text/* printable */.g$)(name),
        path: null,
        testFile: null,
        status: 'error',
        points: 0,
        maxPoints: 0,
        problem,
        notices: [],
        declaredTests: 0,
        tests: [],
    };
}
function obstacleOf({ run, survey, setting, absence, test }) {
    const program = setting.programs.get(setting.path);
    const blocked = run?.obstacle && explainObstacle(run.obstacle, survey?.obstacle, setting);
    const fault = blocked?.fault ? blocked : faultInSurvey(survey?.obstacle, setting);
    if (fault)
        return fault;
    if (!(survey ?? run)?.tests?.some(({ names }) => names > 0)) {
        const cause = `${setting.nameOfTest(test.path)} has no tests. A test is a function with @test() above it.`;
        return { lines: [cause], cause, fault: 'tests' };
    }
    if (absence)
        return { lines: [absence], cause: 'is missing' };
    if (!program?.defect?.isFatal)
        return blocked;
    const spot = { ...(0,feedback_scene/* spotIn */.qJ)(program, 1), line: program.defect.line };
    return { lines: [program.defect.message], cause: 'cannot be read', spot };
}
function noticesOf({ run, setting }) {
    const program = setting.programs.get(setting.path);
    const others = [...setting.programs.values()].filter((other) => other !== program && other.notice);
    const imported = others.filter(({ path }) => program?.text.includes(path.replace(/^.*\/|\.py$/g, '')));
    const ofTests = [...(run?.encodings ?? [])].map(([path, encoding]) => `For the teacher: ${setting.nameOfTest(path)} is not saved as UTF-8, and was read as ${encoding}.`);
    return [...[program, ...imported].flatMap((each) => each?.notice ?? []), ...ofTests];
}
function fileResultOf(facts) {
    const { name, run, survey, setting, totalPoints } = facts;
    const listed = (survey ?? run)?.tests ?? [];
    const obstacle = obstacleOf(facts);
    let problem;
    let otherwise = {};
    if (obstacle) {
        const lines = obstacle.fault ? [...obstacle.lines, test_results/* NOT_A_STUDENT_FAULT */.BI] : obstacle.lines;
        const message = (0,feedback_failure/* messageOf */.bD)({ ...obstacle, lines }, new feedback_scene/* Scene */.Z5(setting, (run?.obstacle ?? survey?.obstacle)?.scratch ?? '\0'));
        problem = { fault: obstacle.fault ?? 'submission', message, location: (0,test_results/* locationOf */.hD)(obstacle) };
        const isError = obstacle.fault !== undefined || run?.obstacle?.death?.reason === 'garbage';
        otherwise = {
            status: isError ? 'error' : 'skipped',
            message: `Not run. ${message}`,
            cause: (0,common_text/* printable */.g$)(obstacle.cause),
            hidden: true,
        };
    }
    const judge = (!survey && facts.judge) ||
        new test_results/* Judge */.Ih(listed, run?.outcomes ?? new Map(), setting, facts.detail, totalPoints);
    const judged = judge.all(otherwise);
    const tests = judged.map(({ result }) => result);
    const isAtFault = obstacle?.fault !== undefined || judged.some(({ fault }) => fault);
    const notices = [...noticesOf(facts), ...judged.flatMap((each) => each.notices)];
    return {
        name: (0,common_text/* printable */.g$)(name),
        path: setting.programs.get(setting.path)?.path ?? null,
        testFile: setting.nameOfTest(facts.test.path),
        status: isAtFault ? 'error' : facts.absence ? 'missing' : 'graded',
        points: (0,results/* addPoints */.z0)(tests.map(({ points }) => points)),
        maxPoints: (0,results/* addPoints */.z0)(tests.length > 0 ? tests.map(({ maxPoints }) => maxPoints) : [totalPoints ?? 0]),
        problem,
        notices: [...new Set(notices)].map(common_text/* printable */.g$),
        declaredTests: (0,collections/* sum */.cz)(listed.map(({ names }) => names)),
        tests,
    };
}

// EXTERNAL MODULE: ./src/grading/plan.ts
var plan = __webpack_require__(2013);
;// CONCATENATED MODULE: ./src/grading/grader.ts
// The pipeline that every entry uses: a suite and a submission in, results out.

















function submissionAt(folder, suite, foreign = []) {
    return new submission_submission/* Submission */.Tf(folder, [suite.root, suite.testsFolder, (0,external_node_path_.join)(suite.root, source_suite/* SOLUTIONS */.Jt), ...foreign]);
}
class Grader {
    suite;
    interpreter;
    host;
    pool;
    sandbox;
    surveys = new Map();
    coursework;
    access;
    downloads;
    constructor(suite, interpreter, host, pool, sandbox, secret) {
        this.suite = suite;
        this.interpreter = interpreter;
        this.host = host;
        this.pool = pool;
        this.sandbox = sandbox;
        this.coursework = (0,plan/* testedStems */.EC)(suite);
        const ofSuite = [suite.root, suite.testsFolder].flatMap((folder) => [
            folder,
            (0,external_node_path_.join)(folder, source_suite/* SOLUTIONS */.Jt),
            (0,external_node_path_.join)(folder, '.git'),
        ]);
        const secrets = [...secret, ...ofSuite, (0,external_node_os_.homedir)(), (0,external_node_os_.tmpdir)(), host.env.RUNNER_TEMP ?? (0,external_node_os_.tmpdir)()];
        this.access = {
            readable: (0,source_suite/* readableFolders */.gu)(suite),
            secret: secrets.flatMap((path) => (0,files/* realPathOf */.dN)(path) ?? []),
        };
    }
    static async open(suite, settings, host) {
        let worker = (0,runner_worker/* startWorker */.Dh)(host, settings.python);
        try {
            let interpreter = await worker.ready;
            const sandbox = new runner_sandbox/* Sandbox */.a(settings.sandbox, host, interpreter);
            const requirements = (0,external_node_path_.join)(suite.root, 'requirements.txt');
            const python = (0,files/* isFile */.fo)(requirements) &&
                (await (await __webpack_require__.e(/* import() */ 280).then(__webpack_require__.bind(__webpack_require__, 3280))).interpreterWith(requirements, interpreter, host, settings.say));
            if (python) {
                await worker.close();
                worker = (0,runner_worker/* startWorker */.Dh)(host, python);
                interpreter = await worker.ready;
            }
            // Further workers skip the shim of a version manager.
            const pool = new Pool(host, interpreter.executable, settings.jobs ?? (0,external_node_os_.availableParallelism)(), worker);
            return new Grader(suite, interpreter, host, pool, sandbox, settings.secret);
        }
        catch (error) {
            await worker.close();
            throw error;
        }
    }
    close() {
        return this.pool.close();
    }
    async grade(submission, tasks, detail, progress = {}) {
        const files = await Promise.all(tasks.map(async (task, index) => {
            const { onTests } = progress;
            const file = await this.gradeFile(submission, task, detail, onTests?.bind(null, index));
            progress.onFile?.(index, file);
            return file;
        }));
        return this.resultsOf(files);
    }
    resultsOf(files) {
        const { provenance: tests } = this.suite;
        const { record: sandbox } = this.sandbox;
        const python = this.interpreter.version;
        return { version: 1, ...(0,results/* totalsOf */.vA)(files), grader: version/* VERSION */.x, python, tests, sandbox, notices: [], files };
    }
    async gradeFile(submission, { wanted, test }, detail, onTests) {
        const stem = (0,submission_submission/* stemOf */.Vc)(wanted);
        if (!test)
            return untestedFile(`${stem}.py`, (0,plan/* whyUntested */.z6)(this.suite, wanted));
        const search = submission.find(wanted);
        const file = 'file' in search ? search.file : undefined;
        const path = (0,submission_submission/* pythonPathOf */.BS)(file?.path ?? stem);
        const programs = file ? await submission.programsFor(file) : new Map();
        const program = programs.get(path);
        const { points: totalPoints, memory: memoryMegabytes = limits/* DEFAULT_MEMORY_MEGABYTES */._N } = (0,source_suite/* settingsFor */.zc)(this.suite, test);
        const setting = {
            path,
            programs,
            memoryMegabytes,
            isCoursework: (name) => this.coursework.has(name),
            nameOfTest: (testPath) => (0,source_suite/* nameInRepo */.X7)(this.suite, testPath),
        };
        const name = external_node_path_.posix.basename(file?.path.normalize() ?? ((0,submission_program/* isNotebook */.A)(wanted) ? wanted : path));
        const facts = {
            name,
            test,
            setting,
            detail,
            totalPoints,
            absence: 'absence' in search ? search.absence : undefined,
        };
        if (program && !program.defect?.isFatal) {
            const job = {
                ...this.jobFor(test),
                folder: external_node_path_.posix.dirname(path),
                isNotebook: (0,submission_program/* isNotebook */.A)(program.path),
                imports: importsOf(program),
                keepFigures: detail.saveFigure !== undefined,
                copySubmission: (into) => submission.copyTo(into, programs),
            };
            const run = new FileRun(job, this.pool, this.sandbox, () => {
                facts.judge ??= new test_results/* Judge */.Ih(run.tests ?? [], run.outcomes, setting, detail, totalPoints);
                onTests?.(name, facts.judge.soFar().map(({ result }) => result));
            });
            facts.run = await run.complete();
        }
        if (!facts.run || facts.run.obstacle?.phase === 'load')
            facts.survey = await this.survey(test);
        return fileResultOf(facts);
    }
    /** Lists a file's tests without any submission, so that the maximum never depends on one. */
    survey(test) {
        const job = this.jobFor(test);
        const copySubmission = (into) => (0,external_node_fs_.writeFileSync)((0,external_node_path_.join)(into, job.file), '');
        const survey = this.surveys.get(test) ??
            new FileRun({ ...job, survey: true, copySubmission }, this.pool, this.sandbox).complete();
        this.surveys.set(test, survey);
        return survey;
    }
    jobFor(test) {
        const { timeout = limits/* DEFAULT_SECONDS */.gl, memory = limits/* DEFAULT_MEMORY_MEGABYTES */._N } = (0,source_suite/* settingsFor */.zc)(this.suite, test);
        return {
            ...this.access,
            file: `${test.stem}.py`,
            folder: '.',
            isNotebook: false,
            test: test.path,
            testsRoot: this.suite.testsFolder,
            imports: [],
            seconds: timeout,
            limits: (0,limits/* limitsWith */.PR)(memory),
            keepFigures: false,
            survey: false,
            download: async (url, hasStudentCodeRun) => {
                this.downloads ??= Promise.all(/* import() */[__webpack_require__.e(752), __webpack_require__.e(328)]).then(__webpack_require__.bind(__webpack_require__, 5328)).then(({ Downloads }) => new Downloads(this.suite, this.host));
                return (await this.downloads).get(url, hasStudentCodeRun);
            },
        };
    }
}
function importsOf({ text }) {
    const names = [...text.matchAll(/^[ \t]*(?:import|from) +(\w{1,40})/gm)].map(([, name]) => name ?? '');
    return [...new Set(names)].slice(0, 50);
}


/***/ }),

/***/ 9225:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   b: () => (/* binding */ pointsByTest),
/* harmony export */   f: () => (/* binding */ apportion)
/* harmony export */ });
/* harmony import */ var _common_collections__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(4832);

/** Splits `units` into whole numbers in proportion to `weights`, by largest remainder. */
function apportion(units, weights) {
    const total = (0,_common_collections__WEBPACK_IMPORTED_MODULE_0__/* .sum */ .cz)(weights);
    if (total === 0)
        return weights.map(() => 0);
    const exact = weights.map((weight) => (units * weight) / total);
    const shares = exact.map((share) => Math.floor(share + 1e-7));
    const topped = new Set(exact
        .map((share, index) => ({ index, remainder: share - (shares[index] ?? 0) }))
        .sort((one, other) => other.remainder - one.remainder)
        .slice(0, units - (0,_common_collections__WEBPACK_IMPORTED_MODULE_0__/* .sum */ .cz)(shares))
        .map(({ index }) => index));
    return shares.map((share, index) => share + Number(topped.has(index)));
}
/** Each test's points, in hundredths that add up to the file's total exactly. */
function pointsByTest(tests, total) {
    const stated = tests.map(({ weight }) => weight);
    const weights = (0,_common_collections__WEBPACK_IMPORTED_MODULE_0__/* .sum */ .cz)(stated) > 0 ? stated : tests.map(({ isHint }) => Number(!isHint));
    return apportion(Math.round((total ?? (0,_common_collections__WEBPACK_IMPORTED_MODULE_0__/* .sum */ .cz)(stated)) * 100), weights).map((share) => share / 100);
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

/***/ 5549:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   BI: () => (/* binding */ NOT_A_STUDENT_FAULT),
/* harmony export */   Ih: () => (/* binding */ Judge),
/* harmony export */   hD: () => (/* binding */ locationOf)
/* harmony export */ });
/* harmony import */ var _common_text__WEBPACK_IMPORTED_MODULE_5__ = __webpack_require__(2450);
/* harmony import */ var _feedback_deaths__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__(8560);
/* harmony import */ var _feedback_exceptions__WEBPACK_IMPORTED_MODULE_1__ = __webpack_require__(3436);
/* harmony import */ var _feedback_failure__WEBPACK_IMPORTED_MODULE_2__ = __webpack_require__(3206);
/* harmony import */ var _feedback_hints__WEBPACK_IMPORTED_MODULE_3__ = __webpack_require__(9797);
/* harmony import */ var _feedback_scene__WEBPACK_IMPORTED_MODULE_4__ = __webpack_require__(3915);
/* harmony import */ var _points__WEBPACK_IMPORTED_MODULE_6__ = __webpack_require__(9225);
// From what a file's processes reported to a result for each test.







const NOT_A_STUDENT_FAULT = 'This is a fault in the tests or their set-up, not in your code. Please tell your teacher.';
function locationOf({ spot }) {
    return spot && { file: spot.file, line: spot.line };
}
function descriptionOf(test, outcome) {
    const given = outcome && outcome.type !== 'skipped' ? outcome.description : '';
    const lines = (0,_feedback_failure__WEBPACK_IMPORTED_MODULE_2__/* .teachersText */ .R)(given.trim() || test.description).split('\n');
    return (lines
        .map((line) => line.trim())
        .filter(Boolean)
        .join('\n') || (0,_common_text__WEBPACK_IMPORTED_MODULE_5__/* .oneLine */ .TN)(test.name));
}
/** Judges the tests of one file, in the order in which they are reported. */
class Judge {
    tests;
    outcomes;
    setting;
    detail;
    judged = new Map();
    order;
    maxima;
    constructor(tests, outcomes, setting, detail, totalPoints) {
        this.tests = tests;
        this.outcomes = outcomes;
        this.setting = setting;
        this.detail = detail;
        const reported = [...tests.entries()].filter(([, { names }]) => names > 0);
        reported.sort(([, one], [, other]) => one.priority - other.priority);
        this.order = reported.map(([index]) => index);
        this.maxima = (0,_points__WEBPACK_IMPORTED_MODULE_6__/* .pointsByTest */ .b)(reported.map(([, test]) => test), totalPoints);
    }
    /** The results that can be shown already, since none before them is still to come. */
    soFar() {
        const pending = this.order.findIndex((index) => !this.outcomes.has(index));
        return this.all().slice(0, pending < 0 ? undefined : pending);
    }
    /** `otherwise` describes the tests that have no outcome. */
    all(otherwise = {}) {
        return this.order.map((index, position) => {
            const test = this.tests[index];
            const outcome = this.outcomes.get(index);
            const unrun = {
                name: (0,_common_text__WEBPACK_IMPORTED_MODULE_5__/* .oneLine */ .TN)(test.name),
                description: descriptionOf(test, outcome),
                status: 'skipped',
                points: 0,
                maxPoints: this.maxima[position] ?? 0,
                message: '',
                output: '',
                hint: test.isHint,
                hidden: false,
                seconds: outcome?.seconds ?? 0,
                limitSeconds: outcome?.limitSeconds ?? 0,
                figures: [],
            };
            if (!outcome)
                return { result: { ...unrun, hidden: test.isHint, ...(test.isHint ? {} : otherwise) }, notices: [] };
            const judged = this.judged.get(index) ?? this.judge(unrun, outcome, position);
            this.judged.set(index, judged);
            return judged;
        });
    }
    judge(unrun, outcome, position) {
        if (outcome.type === 'skipped') {
            return { result: { ...unrun, hidden: outcome.hidden, message: this.waitingText(outcome) }, notices: [] };
        }
        const scene = new _feedback_scene__WEBPACK_IMPORTED_MODULE_4__/* .Scene */ .Z5(this.setting, outcome.scratch);
        if (outcome.type === 'death') {
            const status = outcome.death.reason === 'timeout' ? 'timeout' : 'failed';
            return {
                result: { ...unrun, status, ...worded((0,_feedback_deaths__WEBPACK_IMPORTED_MODULE_0__/* .explainDeath */ .A)(outcome.death, scene), scene) },
                notices: [],
            };
        }
        const { saveFigure, outputLimit } = this.detail;
        const stem = scene.fileName.replace(/\.\w+$/, '');
        const ran = {
            ...unrun,
            output: limited(scene.withoutScratch(outcome.output), outputLimit),
            message: (0,_feedback_failure__WEBPACK_IMPORTED_MODULE_2__/* .teachersText */ .R)(outcome.message),
            figures: saveFigure
                ? outcome.figures.map((png, at) => saveFigure(Buffer.from(png, 'base64'), `${stem}-${position + 1}-${at + 1}`))
                : [],
        };
        const notes = (0,_feedback_hints__WEBPACK_IMPORTED_MODULE_3__/* .noteTexts */ .H)(outcome.notes, outcome.passed !== false);
        if (outcome.passed === null)
            return { result: ran, notices: notes };
        if (outcome.passed)
            return { result: { ...ran, status: 'passed', points: ran.maxPoints }, notices: notes };
        return this.judgeFailure(ran, outcome, notes, scene);
    }
    judgeFailure(ran, { failure, message }, notes, scene) {
        if (!failure)
            return { result: { ...ran, status: 'failed' }, notices: [] };
        const feedback = (0,_feedback_failure__WEBPACK_IMPORTED_MODULE_2__/* .explainFailure */ .SP)(failure, message, scene);
        const { fault } = feedback;
        const lines = [...feedback.lines, ...(fault ? [NOT_A_STUDENT_FAULT] : notes)];
        const result = {
            ...ran,
            status: fault ? 'error' : 'failed',
            ...worded({ ...feedback, lines }, scene),
        };
        const { exception } = failure;
        if (exception && (exception.fromStudent || !exception.isAssertion)) {
            result.exception = (0,_common_text__WEBPACK_IMPORTED_MODULE_5__/* .printable */ .g$)(scene.withoutScratch((0,_feedback_exceptions__WEBPACK_IMPORTED_MODULE_1__/* .summaryOf */ .YG)(exception)));
        }
        if (exception && this.detail.withTracebacks) {
            const frames = exception.traceback.map((frame) => `  ${frame}`);
            const all = ['Traceback (most recent call last):', ...frames, (0,_feedback_exceptions__WEBPACK_IMPORTED_MODULE_1__/* .summaryOf */ .YG)(exception)];
            result.traceback = (0,_common_text__WEBPACK_IMPORTED_MODULE_5__/* .printable */ .g$)(scene.withoutScratch(all.join('\n')));
        }
        return { result, fault, notices: [] };
    }
    waitingText({ waitsFor, needsPass }) {
        const names = waitsFor.flatMap((index) => {
            const test = this.tests[index];
            return test ? [`"${(0,_common_text__WEBPACK_IMPORTED_MODULE_5__/* .shorten */ .ml)((0,_common_text__WEBPACK_IMPORTED_MODULE_5__/* .oneLine */ .TN)(descriptionOf(test, this.outcomes.get(index))), 100)}"`] : [];
        });
        const verb = needsPass ? 'pass' : 'fail';
        const clause = `${(0,_common_text__WEBPACK_IMPORTED_MODULE_5__/* .listOf */ .c3)(names, 'and', 4)} ${verb}${names.length > 1 ? '' : needsPass ? 'es' : 's'}`;
        return needsPass ? `Not run until ${clause}.` : `Runs only if ${clause}.`;
    }
}
function worded(feedback, scene) {
    return {
        message: (0,_feedback_failure__WEBPACK_IMPORTED_MODULE_2__/* .messageOf */ .bD)(feedback, scene),
        cause: (0,_common_text__WEBPACK_IMPORTED_MODULE_5__/* .oneLine */ .TN)(feedback.cause),
        location: locationOf(feedback),
    };
}
/** Keeps the start and the end, where an error usually is. */
function limited(output, limit) {
    if (limit === 0 || output.length <= limit)
        return output;
    const half = Math.floor((limit - _common_text__WEBPACK_IMPORTED_MODULE_5__/* .CUT */ .T6.length) / 2);
    const kept = half > 0 ? output.slice(0, half) + _common_text__WEBPACK_IMPORTED_MODULE_5__/* .CUT */ .T6 + output.slice(-half) : output.slice(0, limit);
    return kept.replace(/\p{Cs}/gu, '');
}


/***/ }),

/***/ 1864:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   PR: () => (/* binding */ limitsWith),
/* harmony export */   _N: () => (/* binding */ DEFAULT_MEMORY_MEGABYTES),
/* harmony export */   gl: () => (/* binding */ DEFAULT_SECONDS),
/* harmony export */   j9: () => (/* binding */ MOST_SECONDS_A_TEST),
/* harmony export */   jk: () => (/* binding */ MOST_DOWNLOADS_A_FILE),
/* harmony export */   lK: () => (/* binding */ LEAST_LOAD_SECONDS)
/* harmony export */ });
const MEGABYTE = 2 ** 20;
const DEFAULT_SECONDS = 10;
const DEFAULT_MEMORY_MEGABYTES = 2048;
/** Loading a test file may import heavy packages on a cold disk, so it gets at least this long. */
const LEAST_LOAD_SECONDS = 10;
/** However often a test restarts its clock. */
const MOST_SECONDS_A_TEST = 15 * 60;
const MOST_DOWNLOADS_A_FILE = 100;
function limitsWith(memoryMegabytes) {
    return {
        memoryBytes: memoryMegabytes * MEGABYTE,
        processes: 128,
        threads: 512,
        fileBytes: 256 * MEGABYTE,
        diskBytes: 1024 * MEGABYTE,
        files: 100_000,
    };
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


/***/ })

};
;