"use strict";exports.id=7500,exports.ids=[7500],exports.modules={1916:((M,f)=>{var t;t=!0,f.Io=t=void 0;var d=new Uint32Array(65536),v=function(e,o){for(var n=e.length,a=o.length,i=1<<n-1,r=-1,g=0,y=n,s=n;s--;)d[e.charCodeAt(s)]|=1<<s;for(s=0;s<a;s++){var m=d[o.charCodeAt(s)],c=m|g;m|=(m&r)+r^r,g|=~(m|r),r&=m,g&i&&y++,r&i&&y--,g=g<<1|1,r=r<<1|~(c|g),g&=c}for(s=n;s--;)d[e.charCodeAt(s)]=0;return y},p=function(e,o){for(var n=o.length,a=e.length,i=[],r=[],g=Math.ceil(n/32),y=Math.ceil(a/32),s=0;s<g;s++)r[s]=-1,i[s]=0;for(var m=0;m<y-1;m++){for(var c=0,O=-1,T=m*32,W=Math.min(32,a)+T,h=T;h<W;h++)d[e.charCodeAt(h)]|=1<<h;for(var s=0;s<n;s++){var A=d[o.charCodeAt(s)],C=r[s/32|0]>>>s&1,N=i[s/32|0]>>>s&1,D=A|c,x=((A|N)&O)+O^O|A|N,u=c|~(x|O),E=O&x;u>>>31^C&&(r[s/32|0]^=1<<s),E>>>31^N&&(i[s/32|0]^=1<<s),u=u<<1|C,E=E<<1|N,O=E|~(D|u),c=u&D}for(var h=T;h<W;h++)d[e.charCodeAt(h)]=0}for(var G=0,I=-1,S=m*32,F=Math.min(32,a-S)+S,h=S;h<F;h++)d[e.charCodeAt(h)]|=1<<h;for(var P=a,s=0;s<n;s++){var A=d[o.charCodeAt(s)],C=r[s/32|0]>>>s&1,N=i[s/32|0]>>>s&1,D=A|G,x=((A|N)&I)+I^I|A|N,u=G|~(x|I),E=I&x;P+=u>>>a-1&1,P-=E>>>a-1&1,u>>>31^C&&(r[s/32|0]^=1<<s),E>>>31^N&&(i[s/32|0]^=1<<s),u=u<<1|C,E=E<<1|N,I=E|~(D|u),G=u&D}for(var h=S;h<F;h++)d[e.charCodeAt(h)]=0;return P},R=function(e,o){if(e.length<o.length){var n=o;o=e,e=n}return o.length===0?e.length:e.length<=32?v(e,o):p(e,o)};f.Io=R;var l=function(e,o){for(var n=1/0,a=0,i=0;i<o.length;i++){var r=R(e,o[i]);r<n&&(n=r,a=i)}return o[a]};t=l}),7535:((M,f,t)=>{t.d(f,{CL:()=>v,au:()=>R,qb:()=>p});var d=t(1916);function v(l,e){const o=l.split("").findIndex((n,a)=>n!==e[a]);return l.length<3||o<0?!1:e===l.slice(0,o)+l.charAt(o+1)+l.charAt(o)+l.slice(o+2)}function p(l,e){const o=i=>i.toLowerCase().replace(/[_\s-]/g,"");let n,a=Math.min(2,Math.floor(l.length/3))+1;for(const i of e){if(i===l)continue;const r=v(o(l),o(i))?.9:(0,d.Io)(o(l),o(i));r<a&&([n,a]=[i,r])}return n}function R(l,e){const o=p(l,e);return o?` Did you mean ${o}?`:""}}),1176:((M,f,t)=>{t.d(f,{x:()=>v});const v={rE:"1.0.0"}.rE}),2471:((M,f,t)=>{t.d(f,{F:()=>d});function d(v){return v.replaceAll("##[","## [").replace(/^([^\S\n]*):(?=:)/gm,"$1: ")}}),7164:((M,f,t)=>{t.d(f,{C:()=>l,m:()=>R});var d=t(2450),v=t(2471);function p({env:e},o){return(o?.replace(/^[^:]*:/,"")||e.GITHUB_TOKEN||e.GH_TOKEN)?.trim()||void 0}function R(e,o){return{host:e,warn:a=>e.stderr.write(`Warning: ${(0,d.g$)(a)}
`),token:p(e,o)}}function l(e){if(!e.env.GITHUB_ACTIONS)return e;const o=n=>({write:a=>n.write((0,v.F)(a))});return{...e,stdout:o(e.stdout),stderr:o(e.stderr),workflowLog:e.stderr}}}),7500:((M,f,t)=>{t.r(f),t.d(f,{run:()=>g});var d=t(1922),v=t(7535),p=t(2450),R=t(1176),l=t(7164);const e=`Usage: checkpy-teach COMMAND [options]

Commands:
  init       Write a test repo and the students' workflow
  verify     Check a test repo against its model solutions
  grade      Grade a class, from a download, a folder or GitHub
  publish    Write the gradebooks again, with your overrides
  return     Send the grades to the students' repos on GitHub
  merge      Join the shards of one regrade
  resolve    Pin the tests to a commit

Examples:
  checkpy-teach init my-tests --action OWNER/checkpy-action@v1 --tests OWNER/my-tests
  checkpy-teach verify my-tests
  checkpy-teach grade submissions.zip --tests my-tests -m week1 --roster gradebook.csv --out grades

For a command's options: checkpy-teach COMMAND --help

Exit status: 0 done, 1 verify found a problem or return skipped someone, 2 could not grade (everyone).
`,o="  --gh-auth USER:TOKEN          For private repos; or set GITHUB_TOKEN or GH_TOKEN",n=`Running:
  --jobs N                      Files graded at once (default: all cores)
  --python PATH                 The interpreter (default python3; on Windows, python or py -3)
  --sandbox required|auto|off   Default required
${o}`,a={init:`init [FOLDER] [options]

Writes a test repo and the students' workflow. It never overwrites a file.

Example:
  checkpy-teach init my-tests --action OWNER/checkpy-action@v1 --tests OWNER/my-tests

Options:
  --action OWNER/REPO@REF       Where this action is published
  --tests OWNER/REPO[@REF]      Where the test repo will be published
  -m, --module NAME             What students are graded on: a folder of tests
  --files NAME...               Or a list of files
  --classroom50                 Also write classroom50/autograder.py, with the tests inside
  --daily --org ORG --prefix TEXT
                                Also write daily.yml, which sends these repos feedback every day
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

Exit status: 0 everyone has a grade or is still to be marked, 2 someone has none.`,return:`return DIR [options]

Gives each student of a regrade with --org their published result: a status on the graded
commit, and a comment on the Feedback pull request, or else an issue. Without --yes it only
shows what it would send. Run it again to continue, or to edit the posts that have changed.

Examples:
  checkpy-teach return grades
  checkpy-teach return grades --yes

Options:
  --yes                         Send the results
  --student NAME                Only this student, whose post is shown in full. May be repeated
  --provisional                 Call it feedback, not a grade. It never replaces a grade
  --overwrite                   Also replace posts that were edited, or corrected from another DIR
  --gh-auth USER:TOKEN          Or set GITHUB_TOKEN or GH_TOKEN. It must be a personal access token
                                that can write issues and commit statuses, and read pull requests

Exit status: 0 done, 1 someone was skipped, 2 something could not be sent.`,merge:`merge DIR... --out DIR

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
${o}`};function i(y=""){return Object.hasOwn(a,y)?`Usage: checkpy-teach ${a[y]}
`:e}const r=new Map([["init",async()=>(await Promise.all([t.e(6317),t.e(2010),t.e(3084)]).then(t.bind(t,3084))).init],["verify",async()=>(await Promise.all([t.e(7934),t.e(6317),t.e(2010),t.e(61),t.e(9732),t.e(7614)]).then(t.bind(t,4162))).verify],["grade",async()=>(await Promise.all([t.e(7934),t.e(1748),t.e(5175),t.e(663),t.e(8640),t.e(6317),t.e(2010),t.e(61),t.e(9732),t.e(4478),t.e(8341),t.e(2870)]).then(t.bind(t,2870))).grade],["merge",async()=>(await Promise.all([t.e(7934),t.e(1748),t.e(5175),t.e(663),t.e(8640),t.e(6317),t.e(2010),t.e(61),t.e(9732),t.e(4478),t.e(8341),t.e(4544)]).then(t.bind(t,4544))).merge],["publish",async()=>(await Promise.all([t.e(7934),t.e(1748),t.e(5175),t.e(663),t.e(8640),t.e(6317),t.e(2010),t.e(61),t.e(9732),t.e(4478),t.e(8341),t.e(8091)]).then(t.bind(t,8091))).publish],["return",async()=>(await Promise.all([t.e(7934),t.e(6752),t.e(9059),t.e(1748),t.e(5175),t.e(2010),t.e(61),t.e(4478),t.e(1181)]).then(t.bind(t,5582))).returnResults],["resolve",async()=>(await Promise.all([t.e(6317),t.e(349)]).then(t.bind(t,349))).resolve]]);async function g(y,s){const m=(0,l.C)(y),[c,...O]=s;try{if(c===void 0||c==="help"||s.some(W=>/^(-h|--?help|--?version)$/.test(W)))return m.stdout.write(c?.endsWith("version")?`${R.x}
`:i(c==="help"?O[0]:c)),c===void 0?d.dc.couldNotGrade:d.dc.graded;const T=r.get(c);if(T)return await(await T())(m,O);throw new d.w3(`There is no command "${(0,p.TN)(c)}".${(0,v.au)(c,r.keys())||" See checkpy-teach --help."}`)}catch(T){return m.stderr.write(`Error: ${(0,p.g$)((0,d.ip)(T))}
`),d.dc.couldNotGrade}}})};
