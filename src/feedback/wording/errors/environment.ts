// Word the errors that come from where the code runs: no screen, no Colab, no Jupyter, no package.
import { posix } from 'node:path'
import type { Exception, Step } from '../../../runner/protocol'
import { hint, toStudent, withTopic, type Feedback } from '../../text/lines'
import type { Locator } from '../../locate/locator'

/** The packages whose name on PyPI is not the one that is imported. */
const PACKAGE_NAMES: Record<string, string> = {
  PIL: 'pillow',
  sklearn: 'scikit-learn',
  yaml: 'pyyaml',
  cv2: 'opencv-python',
  bs4: 'beautifulsoup4',
}
const MAIN_GUARD = '`if __name__ == "__main__":`'

export function packageName(module: string): string {
  const [top = ''] = module.split('.')
  return Object.hasOwn(PACKAGE_NAMES, top) ? (PACKAGE_NAMES[top] as string) : top
}

/** Undefined for any other error. */
export function diagnose(error: Exception, step: Step | undefined, locator: Locator): Feedback | undefined {
  const { type, text, library } = error
  const module = error.missing?.name ?? ''
  if (type === 'SystemExit') return diagnoseExit(error, step)
  const needsWindow = /^_?(tkinter|turtle)$/.test(type === 'ModuleNotFoundError' ? module : library)
  if ((type === 'TclError' && /display/i.test(text)) || (needsWindow && /Import|ModuleNotFound/.test(type))) {
    return {
      cause: 'opens a window',
      lines: [
        toStudent`{Your code} uses turtle or tkinter to open a window, but there is no screen while it is graded.`,
        hint(
          `put the code that draws under ${MAIN_GUARD}, and keep what is tested in functions that need no window.`,
        ),
      ],
    }
  }
  if (type === 'NameError' && /'(get_ipython|display)'/.test(text) && !locator.program?.cells) {
    return {
      cause: 'has a line that only works in a notebook',
      lines: [
        `${type}: ${text}`,
        'This line works only in a Jupyter notebook, and is probably left from exporting one. Delete it, or hand in the notebook itself.',
      ],
    }
  }
  if (type === 'NameError' && locator.program?.isMisnamedNotebook)
    return { cause: 'is a notebook with the name of a Python file', lines: [locator.program.notice ?? ''] }
  return type === 'ModuleNotFoundError' && module ? diagnoseImport(error, module, locator) : undefined
}

function diagnoseExit({ library, errorOutput, frames }: Exception, step?: Step): Feedback {
  if (library === 'argparse' || library === 'optparse') {
    const complaint = errorOutput
      .trim()
      .split('\n')
      .findLast((line) => line.includes('error:'))
    return {
      cause: `${library} ends the program`,
      lines: complaint
        ? [
            `${library} refused the command-line arguments, and ended the program:`,
            `    ${complaint.replace(/^.*?error:/, 'error:')}`,
            step?.argv.length
              ? hint('compare the arguments that your parser takes with those of the assignment.')
              : hint(
                  `this test gives no arguments. If it only needs your functions, parse the arguments under ${MAIN_GUARD}.`,
                ),
          ]
        : [`${library} ended the program before the test was done.`],
    }
  }
  if (library === 'unittest') {
    return {
      cause: 'calls unittest.main()',
      lines: [
        'unittest.main() ended the program before the test was done.',
        hint(`put it under ${MAIN_GUARD}, or write unittest.main(exit=False).`),
      ],
    }
  }
  const source = frames.at(-1)?.source ?? ''
  if (library)
    return {
      cause: `${library} ends the program`,
      lines: [`${library} ended the program before the test was done.`],
    }
  const what = /\braise\b/.test(source)
    ? 'raised SystemExit'
    : `called ${/\bquit\(/.test(source) ? 'quit' : 'exit'}()`
  const fix =
    step?.kind === 'call'
      ? 'use return to leave a function.'
      : /^\s|\bif\b/.test(source)
        ? 'check whether the program should get there in this case. If so, let it reach its end instead, for instance with if and else.'
        : 'remove it, and let the program reach its end, for instance with if and else.'
  return {
    cause: 'calls exit()',
    lines: [
      withTopic('exit', toStudent`{Your code} ${what}, which ended the program before the test was done.`),
      hint(fix),
    ],
  }
}

function diagnoseImport({ frames, text }: Exception, module: string, locator: Locator): Feedback {
  if (/\bgoogle\.colab\b/.test(`${module} ${frames.at(-1)?.source}`)) {
    return {
      cause: 'imports google.colab',
      lines: [
        'google.colab exists only in Google Colab, and your Drive cannot be reached from here.',
        hint(
          'remove the lines that use it. Hand in the files that you need, and open them by their name alone.',
        ),
      ],
    }
  }
  const [top = ''] = module.split('.')
  const own = locator.context.paths.find(
    (path) => `/${path}`.includes(`/${top}/`) || posix.basename(path).replace(/\.(py|ipynb)$/, '') === top,
  )
  if (own) {
    const isFile = posix.basename(own).startsWith(`${top}.`)
    const advice = !isFile
      ? `${top} is a folder of yours. Check the names of the files in it, and where it lies: imports start in the folder of ${locator.fileName}, or in the top folder.`
      : module !== top
        ? `${own} is a file, not a folder. Write \`from ${top} import …\`.`
        : own.endsWith('.ipynb')
          ? `${own} is a notebook, and only a .py file can be imported.`
          : `you have ${own}, but Python looks in the folder of ${locator.fileName}. Move it there.`
    return { cause: `cannot import ${module}`, lines: [`ModuleNotFoundError: ${text}`, hint(advice)] }
  }
  if (module !== top)
    return {
      cause: `cannot import ${module}`,
      lines: [`${top} has no module ${module.slice(top.length + 1)}. Check the spelling.`],
    }
  const name = packageName(module)
  return {
    cause: `imports ${name}, which is not installed`,
    lines: [
      withTopic('package', toStudent`{Your code} imports ${module}, which is not installed here.`),
      hint(
        `check the spelling. If it is a file of yours, hand it in too. If the course uses this package, ask your teacher to add ${name} to the tests' requirements.txt.`,
      ),
    ],
  }
}
