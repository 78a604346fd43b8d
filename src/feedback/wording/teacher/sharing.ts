// Tell the teacher why a test file shares its process with the student's code, and what to write instead.
import type { SharingReason } from '../../../runner/requests'

const REASONS: Record<SharingReason['kind'], (name: string) => [does: string, instead: string]> = {
  evaluates: (name) => [
    `uses ${name}() on text that may be the student's`,
    "To read printed values, use ast.literal_eval(). To run statements with the student's names, use @literal(). To run their file, use getModule().",
  ],
  runsCode: (name) => [
    `loads code with ${name}`,
    'Use getModule(), or a plain import. For a main guard, pass overwriteAttributes=[("__name__", "__main__")], or start the file with subprocess.run().',
  ],
  doctest: (name) => [
    `runs doctests with ${name}`,
    'Start them as a program: subprocess.run([sys.executable, "-m", "doctest", file.name]).',
  ],
  unpickles: (name) => [
    `uses ${name}, and unpickling runs code`,
    'Have the assignment save JSON or CSV, or use copy.deepcopy() for a copy.',
  ],
  concurrent: (name) => [
    `uses ${name}, which runs code beside the test`,
    "Call a plain function of the student's that does so itself. For a time limit, use @test(timeout=…), or with pytest the marker checkpy(timeout=…).",
  ],
  inspectsProcess: (name) => [
    `uses ${name}, which sees only its own process`,
    'Check what the code returns or prints. To count calls, wrap the function with unittest.mock.patch.',
  ],
  sharedSetting: (name) => [
    `uses ${name}, which holds for one process only`,
    "Use unittest.mock.patch on the function that the student's code calls.",
  ],
  library: (name) => [
    `uses ${name}, which does not work across two processes`,
    'Have the test pass and check plain values. If it does so already, set `isolation: required`.',
  ],
  helperState: (name) => [
    `changes ${name}, in a helper that the student's code may import too`,
    'If students do not import that helper, list it under `private` in checkpy.yml. Otherwise, pass the value as an argument.',
  ],
}

/** `file` is the name of the file that holds the line. */
export function explainSharing({ kind, name, at }: SharingReason, file: string): string {
  const [does, instead] = REASONS[kind](name)
  return `${file}, line ${at[1]}, ${does}. ${instead}`
}
