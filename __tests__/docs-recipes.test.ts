// Grades a right and a wrong answer to every recipe, with the test files as the page shows them.
import { codeBlocks } from './support/manual'
import { notebook } from './support/notebooks'
import { folder, read, readJson, ROOT, teach } from './support/world'

const PAGE = 'docs/recipes.md'

/** For each student's file: a right answer, the slip that makes it wrong, and what the feedback then says. */
const ANSWERS = {
  'square.py': ['def square(x): return x * x', ['x * x', 'x * 2'], 'square(3) returned 6'],
  'circle.py': ['def area(r): return 3.14159 * r * r', ['3.14159', '3.1'], 'area(2) returned 12.4'],
  'countdown.py': [
    `
    def countdown(n):
        for i in range(n, 0, -1):
            print(i)`,
    ['n, 0', 'n, 1'],
    'countdown(3)',
  ],
  'add.py': [
    'print("Sum:", int(input("First: ")) + int(input("Second: ")))',
    [/\bint\(/g, 'str('],
    'Sum: 25',
  ],
  'repeat.py': [
    `
    import sys
    if __name__ == "__main__":
        if len(sys.argv) != 3:
            sys.exit(1)
        print(sys.argv[1] * int(sys.argv[2]))`,
    ['exit(1)', 'exit(0)'],
    'status',
  ],
  'bank.py': [
    `
    def withdraw(balance, amount):
        if amount > balance:
            raise ValueError("too much")
        return balance - amount`,
    ['raise ValueError', 'print'],
    'withdraw(10, 25) returned -15',
  ],
  'stack.py': [
    `
    class Stack:
        def __init__(self): self.items = []
        def push(self, item): self.items.append(item)
        def pop(self): return self.items.pop()`,
    ['items.pop()', 'items.pop(0)'],
    'pop() returned',
  ],
  'shout.py': [
    `
    with open("in.txt") as source, open("out.txt", "w") as target:
        target.write(source.read().upper())`,
    ['read()', 'readline()'],
    'PLEASE',
  ],
  'dice.py': [
    `
    import random
    def roll(): return random.randint(1, 6)`,
    ['randint', 'randrange'],
    '{1, 2, 3, 4, 5}',
  ],
  'total.py': [
    `
    def total(numbers):
        result = 0  # not sum(numbers)
        for number in numbers:
            result += number
        return result`,
    ['return result', 'return sum(numbers)'],
    'sum',
  ],
  'rain.py': [
    `
    import matplotlib.pyplot as plt
    def draw(days, amounts):
        plt.bar(days, amounts)
        plt.ylabel("mm")
        plt.show()`,
    ['ylabel', 'xlabel'],
    'Give the y-axis a label.',
  ],
  'sales.py': [
    `
    import pandas as pd
    def totals(path): return pd.read_csv(path).groupby("city").sum()`,
    ['sum', 'max'],
    'row 1, column "euros"',
  ],
  'lab.ipynb': [
    notebook('## Lab', 'mean = (4 + 8 + 9) / 3', 'def double(x):\n    return 2 * x'),
    ['/ 3', '/ ___'],
    'mean',
  ],
  'leap.py': [
    'def is_leap(year): return year % 4 == 0 and (year % 100 != 0 or year % 400 == 0)',
    ['100 != 0', '1 == 0'],
    'is_leap(1900) returned True',
  ],
}

const CLASS = Object.fromEntries(
  Object.entries(ANSWERS).flatMap(([name, [code, slip]]) => [
    [`right/${name}`, code],
    [`wrong/${name}`, code.replace(...slip)],
  ]),
)

describe.each([
  ["CheckPy's format", /Test\.py$/],
  ['pytest', /\/test_/],
])('the recipes in %s', (_, isOwn) => {
  const out = folder()
  let suite
  const files = codeBlocks(PAGE).filter(({ title }) => title && (!title.endsWith('.py') || isOwn.test(title)))

  const result = (student, file) =>
    readJson(out, 'students', student, 'results.json').files.find(({ path }) => path === file)

  beforeAll(async () => {
    suite = folder(Object.fromEntries(files.map(({ title, text }) => [title, text])))
    const run = await teach(['grade', folder(CLASS), '--tests', suite, '--out', out])
    expect(run).toMatchObject({ status: 0 })
  })

  test('cover every heading, and each has an answer here', () => {
    const count = Object.keys(ANSWERS).length
    expect(read(ROOT, PAGE).match(/^## /gm)).toHaveLength(count)
    expect(files.filter(({ title }) => isOwn.test(title))).toHaveLength(count)
  })

  test.each(Object.entries(ANSWERS))('tell a right %s from a wrong one', (name, [, , feedback]) => {
    const [good, bad] = [result('right', name), result('wrong', name)]
    expect(good).toMatchObject({ status: 'graded', isolation: 'separate', points: good.maxPoints })
    expect(bad).toMatchObject({ status: 'graded', maxPoints: good.maxPoints })
    expect(bad.points).toBeLessThan(good.points)
    expect(bad.tests.map(({ message }) => message).join('\n')).toContain(feedback)
  })

  test('get no complaint from verify, but that they come without solutions', async () => {
    const { status, stdout } = await teach(['verify', suite])
    const complaints = stdout.split('\n').filter((line) => /^ +(?! |Grades: )|^Warning/.test(line))
    expect([status, complaints.filter((line) => !line.includes('There is no model solution'))]).toEqual([
      0,
      [],
    ])
  })

  test('give the part of the points that the page promises', () => {
    expect(result('wrong', 'leap.py')).toMatchObject({ points: 4, maxPoints: 6 })
    expect(result('wrong', 'lab.ipynb')).toMatchObject({ points: 1, maxPoints: 2 })
  })
})
