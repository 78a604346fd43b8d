"use strict";exports.id=500,exports.ids=[500],exports.modules={1916:((W,p)=>{var e;e=!0,p.Io=e=void 0;var f=new Uint32Array(65536),g=function(r,l){for(var o=r.length,i=l.length,n=1<<o-1,a=-1,s=0,d=o,t=o;t--;)f[r.charCodeAt(t)]|=1<<t;for(t=0;t<i;t++){var c=f[l.charCodeAt(t)],h=c|s;c|=(c&a)+a^a,s|=~(c|a),a&=c,s&n&&d++,a&n&&d--,s=s<<1|1,a=a<<1|~(h|s),s&=h}for(t=o;t--;)f[r.charCodeAt(t)]=0;return d},T=function(r,l){for(var o=l.length,i=r.length,n=[],a=[],s=Math.ceil(o/32),d=Math.ceil(i/32),t=0;t<s;t++)a[t]=-1,n[t]=0;for(var c=0;c<d-1;c++){for(var h=0,v=-1,E=c*32,I=Math.min(32,i)+E,m=E;m<I;m++)f[r.charCodeAt(m)]|=1<<m;for(var t=0;t<o;t++){var A=f[l.charCodeAt(t)],D=a[t/32|0]>>>t&1,R=n[t/32|0]>>>t&1,y=A|h,C=((A|R)&v)+v^v|A|R,N=h|~(C|v),M=v&C;N>>>31^D&&(a[t/32|0]^=1<<t),M>>>31^R&&(n[t/32|0]^=1<<t),N=N<<1|D,M=M<<1|R,v=M|~(y|N),h=N&y}for(var m=E;m<I;m++)f[r.charCodeAt(m)]=0}for(var x=0,$=-1,P=c*32,L=Math.min(32,i-P)+P,m=P;m<L;m++)f[r.charCodeAt(m)]|=1<<m;for(var S=i,t=0;t<o;t++){var A=f[l.charCodeAt(t)],D=a[t/32|0]>>>t&1,R=n[t/32|0]>>>t&1,y=A|x,C=((A|R)&$)+$^$|A|R,N=x|~(C|$),M=$&C;S+=N>>>i-1&1,S-=M>>>i-1&1,N>>>31^D&&(a[t/32|0]^=1<<t),M>>>31^R&&(n[t/32|0]^=1<<t),N=N<<1|D,M=M<<1|R,$=M|~(y|N),x=N&y}for(var m=P;m<L;m++)f[r.charCodeAt(m)]=0;return S},u=function(r,l){if(r.length<l.length){var o=l;l=r,r=o}return l.length===0?r.length:r.length<=32?g(r,l):T(r,l)};p.Io=u;var O=function(r,l){for(var o=1/0,i=0,n=0;n<l.length;n++){var a=u(r,l[n]);a<o&&(o=a,i=n)}return l[i]};e=O}),5377:((W,p,e)=>{e.d(p,{We:()=>a,mW:()=>n,uW:()=>o});var f=e(7975),g=e.n(f),T=e(1922),u=e(7535),O=e(2450),r=e(4792);function l(s,d,t){const[,c,h="",v=""]=/^(--?)([a-z][\w-]*)(=.*)?$/is.exec(s)??[];if(!c)return s;const E=Object.keys(d),I=c==="-"?E.find(y=>d[y]?.short===h):void 0,[m,A]=E.filter(y=>y.startsWith(h)),D=I??(E.includes(h)?h:A?void 0:m);if(D)return`--${D}${v}`;if(c==="-"&&Object.values(d).some(y=>y.short===h[0]&&y.type==="string"))return s;const R=(0,u.a)(`--${h}`,E.map(y=>`--${y}`))||` See ${t} --help.`;throw new T.w3(`There is no option ${(0,O.TN)(c+h)}.${R}`)}function o(s,d,t){const c=s.includes("--")?s.indexOf("--"):s.length,h=s.map((v,E)=>E<c?l(v,d,t):v);try{return(0,f.parseArgs)({args:h,options:d,allowPositionals:!0,tokens:!0})}catch(v){throw new T.w3(`${(0,O.TN)((0,T.bD)(v).split(/\.\s|\n/)[0]??"")}. See ${t} --help.`)}}function i({env:s},d){return(d?.replace(/^[^:]*:/,"")||s.GITHUB_TOKEN||s.GH_TOKEN)?.trim()||void 0}function n(s,d){return{host:s,warn:c=>s.stderr.write(`Warning: ${(0,O.g$)(c)}
`),token:i(s,d)}}function a(s){if(!s.env.GITHUB_ACTIONS)return s;const d=t=>({write:c=>t.write((0,r.sN)(c))});return{...s,stdout:d(s.stdout),stderr:d(s.stderr),workflowLog:s.stderr}}}),7535:((W,p,e)=>{e.d(p,{a:()=>T,q:()=>g});var f=e(1916);function g(u,O){const r=n=>n.toLowerCase().replace(/[_\s-]/g,""),l=n=>r(n).split("").sort().join("");let o,i=Math.min(2,Math.floor(u.length/3))+1;for(const n of O){if(n===u)continue;const a=(0,f.Io)(r(u),r(n)),d=a===2&&u.length>2&&l(u)===l(n)?.9:a;d<i&&([o,i]=[n,d])}return o}function T(u,O){const r=g(u,O);return r?` Did you mean ${r}?`:""}}),1176:((W,p,e)=>{e.d(p,{x:()=>g});const g={rE:"1.0.0"}.rE}),4792:((W,p,e)=>{e.d(p,{Gg:()=>u,M3:()=>O,UB:()=>r,ly:()=>g,sN:()=>l,uw:()=>T});var f=e(2450);const g={passed:"Passed",failed:"Failed",skipped:"Not run",timeout:"Timed out",error:"Could not test"};function T({points:o,maxPoints:i}){return`${o}/${i}`}function u(o){const i=`${T(o)} points`;return o.complete?i:`Could not grade everything (${i} so far)`}function O({source:o,ref:i,sha:n},a=f.TN){return`Tests: ${a(n&&i!==n?`${o}@${i}`:o)}${n?` (commit ${a(n)})`:""}`}function r({level:o,reason:i,limits:n,landlockAbi:a,seccomp:s}){if(o==="full")return;const t=[...[a>0&&"file rules",s&&"system-call rules",n&&"resource limits"],"a private copy","time limits"].filter(Boolean).join(", ");return`The code ran without the full sandbox, since ${i}. In force: ${t}.`}function l(o){return o.replaceAll("##[","## [").replace(/^([^\S\n]*):(?=:)/gm,"$1: ")}}),7500:((W,p,e)=>{e.r(p),e.d(p,{run:()=>s});var f=e(5377),g=e(1922),T=e(7535),u=e(2450),O=e(1176);const r=`Usage: checkpy-teach COMMAND [options]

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
`,l="  --gh-auth USER:TOKEN          For private repos; or set GITHUB_TOKEN or GH_TOKEN",o=`Running:
  --jobs N                      Files graded at once (default: all cores)
  --python PATH                 The interpreter (default python3; on Windows, python or py -3)
  --sandbox required|auto|off   Default required
${l}`,i={init:`init [FOLDER] [options]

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

${o}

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

${o}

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
${l}`};function n(d=""){return Object.hasOwn(i,d)?`Usage: checkpy-teach ${i[d]}
`:r}const a=new Map([["init",async()=>(await Promise.all([e.e(934),e.e(321),e.e(13),e.e(84)]).then(e.bind(e,3084))).init],["verify",async()=>(await Promise.all([e.e(934),e.e(321),e.e(13),e.e(370),e.e(440)]).then(e.bind(e,8640))).verify],["grade",async()=>(await Promise.all([e.e(934),e.e(748),e.e(819),e.e(511),e.e(321),e.e(13),e.e(370),e.e(119),e.e(553)]).then(e.bind(e,3553))).grade],["merge",async()=>(await Promise.all([e.e(934),e.e(748),e.e(819),e.e(119),e.e(906)]).then(e.bind(e,397))).merge],["publish",async()=>(await Promise.all([e.e(934),e.e(748),e.e(819),e.e(119),e.e(353)]).then(e.bind(e,9506))).publish],["resolve",async()=>(await Promise.all([e.e(321),e.e(349)]).then(e.bind(e,349))).resolve]]);async function s(d,t){const c=(0,f.We)(d),[h,...v]=t;try{if(h===void 0||h==="help"||t.some(I=>/^(-h|--?help|--?version)$/.test(I)))return c.stdout.write(h?.endsWith("version")?`${O.x}
`:n(h==="help"?v[0]:h)),h===void 0?g.dc.couldNotGrade:g.dc.graded;const E=a.get(h);if(E)return await(await E())(c,v);throw new g.w3(`There is no command "${(0,u.TN)(h)}".${(0,T.a)(h,a.keys())||" See checkpy-teach --help."}`)}catch(E){return c.stderr.write(`Error: ${(0,u.g$)((0,g.ip)(E))}
`),g.dc.couldNotGrade}}})};
