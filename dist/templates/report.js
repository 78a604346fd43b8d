const PAGE_SIZE = 100;
const MOST_CAUSES = 8;
const MARKS = {
    p: ['✓', 'passed'],
    f: ['✗', 'failed'],
    t: ['T', 'timed out'],
    s: ['–', 'not run'],
    e: ['!', 'could not test'],
};
const byId = (id) => document.getElementById(id);
const read = (id) => JSON.parse(byId(id).textContent);
const plural = (count) => `${count} student${count === 1 ? '' : 's'}`;
function element(tag, attributes, ...children) {
    const made = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes))
        made.setAttribute(name, value);
    made.append(...children);
    return made;
}
function button(label, onClick) {
    const made = element('button', { type: 'button', class: 'link' }, label);
    made.addEventListener('click', onClick);
    return made;
}
function bar(fraction) {
    const fill = element('span', {});
    fill.style.width = `${fraction * 100}%`;
    return element('span', { class: 'bar', 'aria-hidden': 'true' }, fill);
}
function mark(letter) {
    const [symbol, word] = MARKS[letter] ?? ['', 'no result'];
    return element('span', { class: `mark ${letter}`, role: 'img', 'aria-label': word }, symbol);
}
const summary = read('summary');
const { students, columns } = summary;
const search = byId('search');
const view = {
    sort: 0,
    direction: 1,
    page: 0,
};
function showFacts() {
    const scores = students.flatMap(({ percent }) => percent ?? []).sort((one, other) => one - other);
    const middle = (scores.length - 1) / 2;
    const median = ((scores[Math.floor(middle)] ?? 0) + (scores[Math.ceil(middle)] ?? 0)) / 2;
    const mean = scores.reduce((total, score) => total + score, 0) / scores.length;
    const averages = scores.length > 0 ? [`mean ${mean.toFixed(1)}%`, `median ${median.toFixed(1)}%`] : [];
    byId('facts').append([plural(students.length), `${summary.maxPoints} points`, ...averages].join(' · '), element('br', {}), element('small', {}, summary.tests));
    const ungraded = students.flatMap(({ points }, index) => (points === null ? [index] : []));
    byId('ungraded').hidden = ungraded.length === 0;
    byId('ungraded').append(button(`${plural(ungraded.length)} got no grade`, () => showOnly(ungraded, 'no grade')), `, rather than a zero. The first reason: ${students[ungraded[0] ?? 0]?.note ?? ''}`);
}
function showDistribution() {
    const bins = Array.from({ length: 11 }, (_, bin) => students.flatMap(({ percent }, index) => percent !== null && Math.floor(percent / 10) === bin ? [index] : []));
    const tallest = Math.max(1, ...bins.map((bin) => bin.length));
    const rows = bins.map((bin, at) => {
        const label = at === 10 ? '100%' : `${at * 10}–${at * 10 + 9}%`;
        const count = bin.length > 0 ? button(plural(bin.length), () => showOnly(bin, label)) : '0';
        return element('li', {}, element('span', {}, label), bar(bin.length / tallest), element('span', {}, count));
    });
    byId('distribution').append(...rows.reverse());
}
function causesOf({ causes, notRun }, number) {
    const items = causes.slice(0, MOST_CAUSES).map(({ cause, students: who }) => element('li', {}, button(plural(who.length), () => showOnly(who, `test ${number}: ${cause}`)), ': ', element('code', {}, cause)));
    const rest = causes.slice(MOST_CAUSES).flatMap((each) => each.students);
    if (rest.length > 0) {
        items.push(element('li', {}, button(plural(rest.length), () => showOnly(rest, `test ${number}: other causes`)), `: ${causes.length - MOST_CAUSES} other causes`));
    }
    if (notRun > 0)
        items.push(element('li', {}, `Not run for ${plural(notRun)}: a file is missing or an earlier test failed.`));
    return element('ul', {}, ...(items.length > 0 ? items : [element('li', {}, 'Everyone passed.')]));
}
function showRanking() {
    const ranked = [...columns.entries()].sort(([, one], [, other]) => other.failed - one.failed);
    ranked.forEach(([index, column], place) => {
        const rate = column.failed / Math.max(1, students.length);
        const title = element('span', {}, `${index + 1}. ${column.description} `, element('small', {}, column.file));
        const heading = element('summary', {}, element('span', { class: 'row' }, title, bar(rate), element('span', {}, `${Math.round(rate * 100)}% failed (${column.failed})`)));
        byId('ranking').append(element('details', place < 3 && column.failed > 0 ? { open: '' } : {}, heading, causesOf(column, index + 1)));
    });
}
const collator = new Intl.Collator(undefined, { numeric: true });
const HEADINGS = [
    { label: 'Student', order: (one, other) => collator.compare(one.name, other.name) },
    { label: 'Points', order: (one, other) => (one.points ?? -1) - (other.points ?? -1) },
    { label: 'Status', order: (one, other) => collator.compare(one.status, other.status) },
    ...columns.map(({ file, description }, at) => {
        const rank = ({ marks }) => 'etfsp'.indexOf(marks.charAt(at));
        const order = (one, other) => rank(one) - rank(other);
        return { label: `${at + 1}`, title: `${file}: ${description}`, order };
    }),
];
const headingCells = HEADINGS.map(({ label, title }, at) => {
    const sort = button(label, () => {
        Object.assign(view, { direction: view.sort === at ? -view.direction : 1, sort: at, page: 0 });
        showGrid();
    });
    if (title)
        Object.assign(sort, { title, ariaLabel: `Test ${label}, ${title}` });
    return element('th', { scope: 'col' }, sort);
});
function showHead() {
    const files = summary.files.flatMap((file) => {
        const width = columns.filter((column) => column.file === file).length;
        return width > 0 ? [element('th', { colspan: `${width}`, scope: 'colgroup', class: 'file' }, file)] : [];
    });
    byId('grid')
        .querySelector('thead')
        ?.append(element('tr', {}, element('td', { colspan: '3' }), ...files), element('tr', {}, ...headingCells));
}
const folded = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
function showGrid() {
    const wanted = folded(search.value.trim());
    const order = HEADINGS[view.sort]?.order ?? (() => 0);
    const matches = [...students.entries()]
        .filter(([index, { name, status }]) => (view.only?.has(index) ?? true) && (folded(name).includes(wanted) || status === wanted))
        .sort(([, one], [, other]) => view.direction * order(one, other));
    const first = view.page * PAGE_SIZE;
    const rows = matches.slice(first, first + PAGE_SIZE).map(([index, student]) => element('tr', {}, element('th', { scope: 'row' }, button(student.name, () => showStudent(index, student))), element('td', { class: 'number' }, student.points === null ? 'no grade' : `${student.points}`), element('td', {}, student.status), ...student.marks.split('').map((letter) => element('td', {}, mark(letter)))));
    byId('grid')
        .querySelector('tbody')
        ?.replaceChildren(...rows);
    headingCells.forEach((cell, at) => (cell.ariaSort = at !== view.sort ? null : view.direction > 0 ? 'ascending' : 'descending'));
    byId('count').textContent =
        rows.length > 0 ? `${first + 1}–${first + rows.length} of ${plural(matches.length)}` : 'Nobody matches.';
    byId('previous').toggleAttribute('disabled', view.page === 0);
    byId('next').toggleAttribute('disabled', first + PAGE_SIZE >= matches.length);
}
function showOnly(who, label = '') {
    Object.assign(view, { only: who && new Set(who), page: 0 });
    search.value = '';
    Object.assign(byId('clear'), { hidden: !who, textContent: `Showing ${label}. Show everyone` });
    showGrid();
    byId('students').focus();
    byId('students').scrollIntoView();
}
function figure(picture, description) {
    if (typeof picture === 'string')
        return element('p', {}, `This plot did not fit in the report. It is in ${picture}.`);
    return element('img', {
        src: `data:image/png;base64,${read(`picture-${picture}`)}`,
        alt: `A plot made during: ${description}`,
    });
}
function showStudent(index, { name, points, commit, note }) {
    const { files, code } = read(`student-${index}`);
    byId('detail-name').textContent =
        `${name}: ${points === null ? 'no grade' : `${points}/${summary.maxPoints}`}`;
    const feedback = files.flatMap((file) => [
        element('h3', {}, `${file.name} (${file.score})`),
        ...file.notes.map((text) => element('pre', {}, text)),
        ...file.tests.flatMap((test) => [
            element('p', {}, mark(test.mark), ` ${test.description} `, element('small', {}, test.score)),
            ...(test.message ? [element('pre', {}, test.message)] : []),
            ...test.figures.map((picture) => figure(picture, test.description)),
        ]),
    ]);
    const listings = code.flatMap(({ path, text }) => [
        element('h3', {}, `Code: ${path}`),
        element('ol', { class: 'code' }, ...text
            .replace(/\n$/, '')
            .split('\n')
            .map((line) => element('li', {}, line))),
    ]);
    const remarks = [note, commit && `Commit ${commit}`].flatMap((text) => text ? [element('p', {}, text)] : []);
    byId('detail-body').replaceChildren(...remarks, element('div', { class: 'sides' }, element('div', {}, ...feedback), element('div', {}, ...listings)));
    const dialog = byId('detail');
    dialog.showModal();
    dialog.scrollTop = 0;
}
search.addEventListener('input', () => {
    view.page = 0;
    showGrid();
});
byId('clear').addEventListener('click', () => showOnly(undefined));
for (const [id, step] of Object.entries({ previous: -1, next: 1 })) {
    byId(id).addEventListener('click', () => {
        view.page += step;
        showGrid();
        byId('students').focus();
    });
}
showFacts();
showDistribution();
showRanking();
showHead();
showGrid();
export {};
