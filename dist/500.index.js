"use strict";exports.id=500,exports.ids=[500],exports.modules={1916:((C,m)=>{var t;t=!0,m.Io=t=void 0;var a=new Uint32Array(65536),v=function(e,o){for(var n=e.length,d=o.length,i=1<<n-1,r=-1,g=0,E=n,s=n;s--;)a[e.charCodeAt(s)]|=1<<s;for(s=0;s<d;s++){var f=a[o.charCodeAt(s)],c=f|g;f|=(f&r)+r^r,g|=~(f|r),r&=f,g&i&&E++,r&i&&E--,g=g<<1|1,r=r<<1|~(c|g),g&=c}for(s=n;s--;)a[e.charCodeAt(s)]=0;return E},p=function(e,o){for(var n=o.length,d=e.length,i=[],r=[],g=Math.ceil(n/32),E=Math.ceil(d/32),s=0;s<g;s++)r[s]=-1,i[s]=0;for(var f=0;f<E-1;f++){for(var c=0,O=-1,T=f*32,x=Math.min(32,d)+T,h=T;h<x;h++)a[e.charCodeAt(h)]|=1<<h;for(var s=0;s<n;s++){var A=a[o.charCodeAt(s)],I=r[s/32|0]>>>s&1,N=i[s/32|0]>>>s&1,D=A|c,W=((A|N)&O)+O^O|A|N,u=c|~(W|O),y=O&W;u>>>31^I&&(r[s/32|0]^=1<<s),y>>>31^N&&(i[s/32|0]^=1<<s),u=u<<1|I,y=y<<1|N,O=y|~(D|u),c=u&D}for(var h=T;h<x;h++)a[e.charCodeAt(h)]=0}for(var P=0,M=-1,S=f*32,F=Math.min(32,d-S)+S,h=S;h<F;h++)a[e.charCodeAt(h)]|=1<<h;for(var G=d,s=0;s<n;s++){var A=a[o.charCodeAt(s)],I=r[s/32|0]>>>s&1,N=i[s/32|0]>>>s&1,D=A|P,W=((A|N)&M)+M^M|A|N,u=P|~(W|M),y=M&W;G+=u>>>d-1&1,G-=y>>>d-1&1,u>>>31^I&&(r[s/32|0]^=1<<s),y>>>31^N&&(i[s/32|0]^=1<<s),u=u<<1|I,y=y<<1|N,M=y|~(D|u),P=u&D}for(var h=S;h<F;h++)a[e.charCodeAt(h)]=0;return G},R=function(e,o){if(e.length<o.length){var n=o;o=e,e=n}return o.length===0?e.length:e.length<=32?v(e,o):p(e,o)};m.Io=R;var l=function(e,o){for(var n=1/0,d=0,i=0;i<o.length;i++){var r=R(e,o[i]);r<n&&(n=r,d=i)}return o[d]};t=l}),7535:((C,m,t)=>{t.d(m,{CL:()=>v,au:()=>R,qb:()=>p});var a=t(1916);function v(l,e){const o=n=>n.split("").sort().join("");return l.length>2&&(0,a.Io)(l,e)===2&&o(l)===o(e)}function p(l,e){const o=i=>i.toLowerCase().replace(/[_\s-]/g,"");let n,d=Math.min(2,Math.floor(l.length/3))+1;for(const i of e){if(i===l)continue;const r=v(o(l),o(i))?.9:(0,a.Io)(o(l),o(i));r<d&&([n,d]=[i,r])}return n}function R(l,e){const o=p(l,e);return o?` Did you mean ${o}?`:""}}),1176:((C,m,t)=>{t.d(m,{x:()=>v});const v={rE:"1.0.0"}.rE}),2471:((C,m,t)=>{t.d(m,{F:()=>a});function a(v){return v.replaceAll("##[","## [").replace(/^([^\S\n]*):(?=:)/gm,"$1: ")}}),7164:((C,m,t)=>{t.d(m,{C:()=>l,m:()=>R});var a=t(2450),v=t(2471);function p({env:e},o){return(o?.replace(/^[^:]*:/,"")||e.GITHUB_TOKEN||e.GH_TOKEN)?.trim()||void 0}function R(e,o){return{host:e,warn:d=>e.stderr.write(`Warning: ${(0,a.g$)(d)}
`),token:p(e,o)}}function l(e){if(!e.env.GITHUB_ACTIONS)return e;const o=n=>({write:d=>n.write((0,v.F)(d))});return{...e,stdout:o(e.stdout),stderr:o(e.stderr),workflowLog:e.stderr}}}),7500:((C,m,t)=>{t.r(m),t.d(m,{run:()=>g});var a=t(1922),v=t(7535),p=t(2450),R=t(1176),l=t(7164);const e=`Usage: checkpy-teach COMMAND [options]

Commands:
  init       Write a test repo and the students' workflow
  verify     Check a test repo against its model solutions
  grade      Grade a class, from a download, a folder or GitHub
  publish    Write the gradebooks again, with your overrides
  merge      Join the shards of one regrade
  resolve    Pin the tests to a commit

Examples:
  checkpy-teach init my-tests --action OWNER/checkpy-action@v1 --tests OWNER/my-tests
  checkpy-teach verify my-tests
  checkpy-teach grade submissions.zip --tests my-tests -m week1 --roster gradebook.csv --out grades

For a command's options: checkpy-teach COMMAND --help

Exit status: 0 done, 1 verify found a problem, 2 could not grade (everyone).
`,o="  --gh-auth USER:TOKEN          For private repos; or set GITHUB_TOKEN or GH_TOKEN",n=`Running:
  --jobs N                      Files graded at once (default: all cores)
  --python PATH                 The interpreter (default python3; on Windows, python or py -3)
  --sandbox required|auto|off   Default required
${o}`,d={init:`init [FOLDER] [options]

Writes a test repo and the students' workflow. It never overwrites a file.

Example:
  checkpy-teach init my-tests --action OWNER/checkpy-action@v1 --tests OWNER/my-tests

Options:
  --action OWNER/REPO@REF       Where this action is published
  --tests OWNER/REPO[@REF]      Where the test repo will be published
  -m, --module NAME             What students are graded on: a folder of tests
  --files NAME...               Or a list of files
  --classroom50                 Also write classroom50/autograder.py, with the tests inside
  --enterprise-server           Write the workflows for GitHub Enterprise Server`,verify:`verify [FOLDER] [options]

Checks a test repo against its model solutions. It finds tests that cannot fail, and shows
the small mistakes in a solution that the tests would not notice.

Example:
  checkpy-teach verify my-tests

Options:
  --solutions FOLDER            Default: solutions in the test repo
  --repeat N                    Runs that must agree (default 3)
  --variants SECONDS            Time for wrong variants of the solutions (default 60; 0 for none)
  -m, --module NAME             Check only this folder of tests
  --files NAME...               Check only these files

${n}

Exit status: 0 no problem, 1 a problem, 2 could not check.`,grade:`grade [FOLDER | ZIP] --tests TESTS --out DIR [options]

Grades a class. It takes the download of Canvas, Moodle, Brightspace, Blackboard or
Classroom 50 as it is, or a folder for each student, or the repos of an organisation.

Examples:
  checkpy-teach grade submissions.zip --tests my-tests -m week1 --roster gradebook.csv --out grades
  checkpy-teach grade --org my-course --prefix hw1- --tests OWNER/my-tests@v1 -m week1 \\
    --due "2026-12-18 23:59 Europe/Amsterdam" --out grades

The assignment:
  --tests TESTS                 owner/repo[@ref], a GitHub URL or a folder
  -m, --module NAME             A folder of tests. Default: the tested files that anyone handed in
  --files NAME...               Or a list of files
  --due TIME                    The deadline, with its zone. Lateness is shown, not penalised

The class:
  --org ORG                     Take the repos from GitHub, instead of FOLDER
  --prefix TEXT                 What the students' repos or folders start with
  --roster FILE                 A CSV class list or gradebook. Everyone on it gets a row,
                                and a column "extension" gives a student their own deadline
  --column NAME                 The roster's column for these grades, if it has several
  --shard K/N                   Grade only the Kth of N parts

The results:
  --out DIR                     For report.html, grades.csv, import.csv and feedback.zip.
                                Your own points and comments go in its overrides.csv

${n}

Exit status: 0 everyone has a grade, 2 someone has none.`,publish:`publish DIR [options]

Writes the gradebooks, the report and the feedback in DIR again, with the points and
comments in DIR/overrides.csv. It grades nothing, and needs no tests or submissions.

Example:
  checkpy-teach publish grades

Options:
  --column NAME                 The roster's column for these grades, if it has several

Exit status: 0 everyone has a grade, 2 someone has none.`,merge:`merge DIR... --out DIR

Joins the shards of one regrade, and their overrides. A DIR is a shard, or a folder of them.

Example:
  checkpy-teach merge shard-1 shard-2 --out grades

Options:
  --out DIR                     For the results of the whole class

Exit status: 0 everyone has a grade, 2 someone has none.`,resolve:`resolve --tests TESTS [options]

Prints owner/repo@SHA, to give every shard the same tests.

Example:
  checkpy-teach resolve --tests OWNER/my-tests@v1

Options:
  --tests TESTS                 owner/repo[@ref] or a GitHub URL
${o}`};function i(E=""){return Object.hasOwn(d,E)?`Usage: checkpy-teach ${d[E]}
`:e}const r=new Map([["init",async()=>(await Promise.all([t.e(407),t.e(13),t.e(84)]).then(t.bind(t,3084))).init],["verify",async()=>(await Promise.all([t.e(934),t.e(407),t.e(13),t.e(615),t.e(703)]).then(t.bind(t,2623))).verify],["grade",async()=>(await Promise.all([t.e(934),t.e(748),t.e(663),t.e(822),t.e(407),t.e(13),t.e(615),t.e(919),t.e(718)]).then(t.bind(t,5337))).grade],["merge",async()=>(await Promise.all([t.e(934),t.e(748),t.e(663),t.e(822),t.e(407),t.e(13),t.e(615),t.e(919),t.e(544)]).then(t.bind(t,4544))).merge],["publish",async()=>(await Promise.all([t.e(934),t.e(748),t.e(663),t.e(822),t.e(407),t.e(13),t.e(615),t.e(919),t.e(800)]).then(t.bind(t,8800))).publish],["resolve",async()=>(await Promise.all([t.e(407),t.e(349)]).then(t.bind(t,349))).resolve]]);async function g(E,s){const f=(0,l.C)(E),[c,...O]=s;try{if(c===void 0||c==="help"||s.some(x=>/^(-h|--?help|--?version)$/.test(x)))return f.stdout.write(c?.endsWith("version")?`${R.x}
`:i(c==="help"?O[0]:c)),c===void 0?a.dc.couldNotGrade:a.dc.graded;const T=r.get(c);if(T)return await(await T())(f,O);throw new a.w3(`There is no command "${(0,p.TN)(c)}".${(0,v.au)(c,r.keys())||" See checkpy-teach --help."}`)}catch(T){return f.stderr.write(`Error: ${(0,p.g$)((0,a.ip)(T))}
`),a.dc.couldNotGrade}}})};
