"use strict";exports.id=500,exports.ids=[500],exports.modules={1916:((M,f)=>{var t;t=!0,f.Io=t=void 0;var r=new Uint32Array(65536),v=function(e,o){for(var n=e.length,d=o.length,i=1<<n-1,a=-1,g=0,E=n,s=n;s--;)r[e.charCodeAt(s)]|=1<<s;for(s=0;s<d;s++){var m=r[o.charCodeAt(s)],c=m|g;m|=(m&a)+a^a,g|=~(m|a),a&=m,g&i&&E++,a&i&&E--,g=g<<1|1,a=a<<1|~(c|g),g&=c}for(s=n;s--;)r[e.charCodeAt(s)]=0;return E},p=function(e,o){for(var n=o.length,d=e.length,i=[],a=[],g=Math.ceil(n/32),E=Math.ceil(d/32),s=0;s<g;s++)a[s]=-1,i[s]=0;for(var m=0;m<E-1;m++){for(var c=0,O=-1,T=m*32,x=Math.min(32,d)+T,l=T;l<x;l++)r[e.charCodeAt(l)]|=1<<l;for(var s=0;s<n;s++){var A=r[o.charCodeAt(s)],C=a[s/32|0]>>>s&1,N=i[s/32|0]>>>s&1,D=A|c,W=((A|N)&O)+O^O|A|N,u=c|~(W|O),y=O&W;u>>>31^C&&(a[s/32|0]^=1<<s),y>>>31^N&&(i[s/32|0]^=1<<s),u=u<<1|C,y=y<<1|N,O=y|~(D|u),c=u&D}for(var l=T;l<x;l++)r[e.charCodeAt(l)]=0}for(var P=0,I=-1,S=m*32,G=Math.min(32,d-S)+S,l=S;l<G;l++)r[e.charCodeAt(l)]|=1<<l;for(var F=d,s=0;s<n;s++){var A=r[o.charCodeAt(s)],C=a[s/32|0]>>>s&1,N=i[s/32|0]>>>s&1,D=A|P,W=((A|N)&I)+I^I|A|N,u=P|~(W|I),y=I&W;F+=u>>>d-1&1,F-=y>>>d-1&1,u>>>31^C&&(a[s/32|0]^=1<<s),y>>>31^N&&(i[s/32|0]^=1<<s),u=u<<1|C,y=y<<1|N,I=y|~(D|u),P=u&D}for(var l=S;l<G;l++)r[e.charCodeAt(l)]=0;return F},R=function(e,o){if(e.length<o.length){var n=o;o=e,e=n}return o.length===0?e.length:e.length<=32?v(e,o):p(e,o)};f.Io=R;var h=function(e,o){for(var n=1/0,d=0,i=0;i<o.length;i++){var a=R(e,o[i]);a<n&&(n=a,d=i)}return o[d]};t=h}),7535:((M,f,t)=>{t.d(f,{CL:()=>v,au:()=>R,qb:()=>p});var r=t(1916);function v(h,e){const o=n=>n.split("").sort().join("");return h.length>2&&(0,r.Io)(h,e)===2&&o(h)===o(e)}function p(h,e){const o=i=>i.toLowerCase().replace(/[_\s-]/g,"");let n,d=Math.min(2,Math.floor(h.length/3))+1;for(const i of e){if(i===h)continue;const a=v(o(h),o(i))?.9:(0,r.Io)(o(h),o(i));a<d&&([n,d]=[i,a])}return n}function R(h,e){const o=p(h,e);return o?` Did you mean ${o}?`:""}}),1176:((M,f,t)=>{t.d(f,{x:()=>v});const v={rE:"1.0.0"}.rE}),2471:((M,f,t)=>{t.d(f,{F:()=>r});function r(v){return v.replaceAll("##[","## [").replace(/^([^\S\n]*):(?=:)/gm,"$1: ")}}),7164:((M,f,t)=>{t.d(f,{C:()=>h,m:()=>R});var r=t(2450),v=t(2471);function p({env:e},o){return(o?.replace(/^[^:]*:/,"")||e.GITHUB_TOKEN||e.GH_TOKEN)?.trim()||void 0}function R(e,o){return{host:e,warn:d=>e.stderr.write(`Warning: ${(0,r.g$)(d)}
`),token:p(e,o)}}function h(e){if(!e.env.GITHUB_ACTIONS)return e;const o=n=>({write:d=>n.write((0,v.F)(d))});return{...e,stdout:o(e.stdout),stderr:o(e.stderr),workflowLog:e.stderr}}}),7500:((M,f,t)=>{t.r(f),t.d(f,{run:()=>g});var r=t(1922),v=t(7535),p=t(2450),R=t(1176),h=t(7164);const e=`Usage: checkpy-teach COMMAND [options]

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
  --due TIME                    The deadline, with its zone. A penalty needs \`late\` in checkpy.yml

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

Exit status: 0 everyone has a grade or is still to be marked, 2 someone has none.`,publish:`publish DIR [options]

Writes the gradebooks, the report and the feedback in DIR again, with the marks, points and
comments in DIR/overrides.csv. It grades nothing, and needs no tests or submissions.

Examples:
  checkpy-teach publish grades
  checkpy-teach publish grades --add first-marker.csv second-marker.csv

Options:
  --add FILE...                 Join these markers' files with overrides.csv, and name conflicts
  --column NAME                 The roster's column for these grades, if it has several

Exit status: 0 everyone has a grade or is still to be marked, 2 someone has none.`,merge:`merge DIR... --out DIR

Joins the shards of one regrade, and their overrides. A DIR is a shard, or a folder of them.

Example:
  checkpy-teach merge shard-1 shard-2 --out grades

Options:
  --out DIR                     For the results of the whole class

Exit status: 0 everyone has a grade or is still to be marked, 2 someone has none.`,resolve:`resolve --tests TESTS [options]

Prints owner/repo@SHA, to give every shard the same tests.

Example:
  checkpy-teach resolve --tests OWNER/my-tests@v1

Options:
  --tests TESTS                 owner/repo[@ref] or a GitHub URL
${o}`};function i(E=""){return Object.hasOwn(d,E)?`Usage: checkpy-teach ${d[E]}
`:e}const a=new Map([["init",async()=>(await Promise.all([t.e(317),t.e(13),t.e(84)]).then(t.bind(t,3084))).init],["verify",async()=>(await Promise.all([t.e(934),t.e(317),t.e(13),t.e(615),t.e(703)]).then(t.bind(t,2623))).verify],["grade",async()=>(await Promise.all([t.e(934),t.e(748),t.e(663),t.e(822),t.e(317),t.e(13),t.e(615),t.e(851),t.e(718)]).then(t.bind(t,5337))).grade],["merge",async()=>(await Promise.all([t.e(934),t.e(748),t.e(663),t.e(822),t.e(317),t.e(13),t.e(615),t.e(851),t.e(544)]).then(t.bind(t,4544))).merge],["publish",async()=>(await Promise.all([t.e(934),t.e(748),t.e(663),t.e(822),t.e(317),t.e(13),t.e(615),t.e(851),t.e(91)]).then(t.bind(t,8091))).publish],["resolve",async()=>(await Promise.all([t.e(317),t.e(349)]).then(t.bind(t,349))).resolve]]);async function g(E,s){const m=(0,h.C)(E),[c,...O]=s;try{if(c===void 0||c==="help"||s.some(x=>/^(-h|--?help|--?version)$/.test(x)))return m.stdout.write(c?.endsWith("version")?`${R.x}
`:i(c==="help"?O[0]:c)),c===void 0?r.dc.couldNotGrade:r.dc.graded;const T=a.get(c);if(T)return await(await T())(m,O);throw new r.w3(`There is no command "${(0,p.TN)(c)}".${(0,v.au)(c,a.keys())||" See checkpy-teach --help."}`)}catch(T){return m.stderr.write(`Error: ${(0,p.g$)((0,r.ip)(T))}
`),r.dc.couldNotGrade}}})};
