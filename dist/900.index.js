"use strict";exports.id=900,exports.ids=[900],exports.modules={1916:((A,O)=>{var n;n=!0,O.Io=n=void 0;var c=new Uint32Array(65536),g=function(i,l){for(var o=i.length,u=l.length,s=1<<o-1,r=-1,d=0,h=o,e=o;e--;)c[i.charCodeAt(e)]|=1<<e;for(e=0;e<u;e++){var t=c[l.charCodeAt(e)],a=t|d;t|=(t&r)+r^r,d|=~(t|r),r&=t,d&s&&h++,r&s&&h--,d=d<<1|1,r=r<<1|~(a|d),d&=a}for(e=o;e--;)c[i.charCodeAt(e)]=0;return h},y=function(i,l){for(var o=l.length,u=i.length,s=[],r=[],d=Math.ceil(o/32),h=Math.ceil(u/32),e=0;e<d;e++)r[e]=-1,s[e]=0;for(var t=0;t<h-1;t++){for(var a=0,m=-1,D=t*32,W=Math.min(32,u)+D,v=D;v<W;v++)c[i.charCodeAt(v)]|=1<<v;for(var e=0;e<o;e++){var $=c[l.charCodeAt(e)],P=r[e/32|0]>>>e&1,E=s[e/32|0]>>>e&1,N=$|a,C=(($|E)&m)+m^m|$|E,M=a|~(C|m),p=m&C;M>>>31^P&&(r[e/32|0]^=1<<e),p>>>31^E&&(s[e/32|0]^=1<<e),M=M<<1|P,p=p<<1|E,m=p|~(N|M),a=M&N}for(var v=D;v<W;v++)c[i.charCodeAt(v)]=0}for(var L=0,R=-1,I=t*32,U=Math.min(32,u-I)+I,v=I;v<U;v++)c[i.charCodeAt(v)]|=1<<v;for(var B=u,e=0;e<o;e++){var $=c[l.charCodeAt(e)],P=r[e/32|0]>>>e&1,E=s[e/32|0]>>>e&1,N=$|L,C=(($|E)&R)+R^R|$|E,M=L|~(C|R),p=R&C;B+=M>>>u-1&1,B-=p>>>u-1&1,M>>>31^P&&(r[e/32|0]^=1<<e),p>>>31^E&&(s[e/32|0]^=1<<e),M=M<<1|P,p=p<<1|E,R=p|~(N|M),L=M&N}for(var v=I;v<U;v++)c[i.charCodeAt(v)]=0;return B},f=function(i,l){if(i.length<l.length){var o=l;l=i,i=o}return l.length===0?i.length:i.length<=32?g(i,l):y(i,l)};O.Io=f;var T=function(i,l){for(var o=1/0,u=0,s=0;s<l.length;s++){var r=f(i,l[s]);r<o&&(o=r,u=s)}return l[u]};n=T}),5377:((A,O,n)=>{n.d(O,{B9:()=>u,We:()=>s,uW:()=>o});var c=n(7975),g=n.n(c),y=n(1922),f=n(7535),T=n(2450),i=n(4792);function l(r,d,h){const[,e,t="",a=""]=/^(--?)([a-z][\w-]*)(=.*)?$/is.exec(r)??[];if(!e)return r;const m=Object.keys(d),D=e==="-"?m.find(E=>d[E]?.short===t):void 0,[W,v]=m.filter(E=>E.startsWith(t)),$=D??(m.includes(t)?t:v?void 0:W);if($)return`--${$}${a}`;if(e==="-"&&Object.values(d).some(E=>E.short===t[0]&&E.type==="string"))return r;const P=(0,f.a)(`--${t}`,m.map(E=>`--${E}`))||` See ${h} --help.`;throw new y.w3(`There is no option ${(0,T.TN)(e+t)}.${P}`)}function o(r,d,h){const e=r.includes("--")?r.indexOf("--"):r.length,t=r.map((a,m)=>m<e?l(a,d,h):a);try{return(0,c.parseArgs)({args:t,options:d,allowPositionals:!0,tokens:!0})}catch(a){throw new y.w3(`${(0,T.TN)((0,y.bD)(a).split(/\.\s|\n/)[0]??"")}. See ${h} --help.`)}}function u({env:r},d){return(d?.replace(/^[^:]*:/,"")||r.GITHUB_TOKEN||r.GH_TOKEN)?.trim()||void 0}function s(r){if(!r.env.GITHUB_ACTIONS)return r;const d=h=>({write:e=>h.write((0,i.sN)(e))});return{...r,stdout:d(r.stdout),stderr:d(r.stderr)}}}),7535:((A,O,n)=>{n.d(O,{a:()=>y,q:()=>g});var c=n(1916);function g(f,T){const i=s=>s.toLowerCase().replace(/[_\s-]/g,""),l=s=>i(s).split("").sort().join("");let o,u=Math.min(2,Math.floor(f.length/3))+1;for(const s of T){if(s===f)continue;const r=(0,c.Io)(i(f),i(s)),h=r===2&&f.length>2&&l(f)===l(s)?.9:r;h<u&&([o,u]=[s,h])}return o}function y(f,T){const i=g(f,T);return i?` Did you mean ${i}?`:""}}),2450:((A,O,n)=>{n.d(O,{AE:()=>u,HH:()=>e,T6:()=>c,TN:()=>i,U9:()=>r,Vg:()=>y,c3:()=>d,dp:()=>o,g$:()=>T,ix:()=>h,ml:()=>l,pZ:()=>s});const c="\u27EA\u2026\u27EB",g=/[\0-\x08\x0b-\x1f\x7f-\x9f\u200b\u200e\u200f\u2028-\u202e\u2060-\u2069\ufeff\ufffe\uffff\ud800-\udfff]/gu;function y(t){const a=t.codePointAt(0)??0;return t==="\r"?"\\r":a<256?`\\x${f(a,2)}`:`\\u${f(a,4)}`}function f(t,a){return t.toString(16).padStart(a,"0")}function T(t){return t.replace(g,y)}function i(t){return T(t.split(/[\r\n]/).map(a=>a.trim()).filter(Boolean).join(" "))}function l(t,a){return t.length<=a?t:t.slice(0,Math.max(0,a-c.length)).replace(/[\ud800-\udbff]$/,"")+c}function o(t){return Buffer.byteLength(t)}function u(t,a){return o(t)<=a?t:Buffer.from(t).subarray(0,Math.max(0,a-o(c))).toString().replace(/\ufffd+$/,"")+c}function s(t,a){return t.replace(/^(?=.)/gm,a)}function r(t,a){return`${String(t).replace(/\B(?=(\d{3})+$)/g,",")} ${a}${t===1?"":"s"}`}function d(t,a="and",m=8){const D=t.length>m?[...t.slice(0,m),`${t.length-m} more`]:t;return D.length<2?D.join(""):`${D.slice(0,-1).join(", ")} ${a} ${D.at(-1)}`}function h(t){return`${Math.round(t/2**20)} MB`}function e(t,a){return t<a?-1:+(t>a)}}),1176:((A,O,n)=>{n.d(O,{x:()=>g});const g={rE:"1.0.0"}.rE}),4792:((A,O,n)=>{n.d(O,{Gg:()=>f,M3:()=>T,UB:()=>i,ly:()=>g,sN:()=>l,uw:()=>y});var c=n(2450);const g={passed:"Passed",failed:"Failed",skipped:"Not run",timeout:"Timed out",error:"Could not test"};function y({points:o,maxPoints:u}){return`${o}/${u}`}function f(o){const u=`${y(o)} points`;return o.complete?u:`Could not grade everything (${u} so far)`}function T({source:o,ref:u,sha:s},r=c.TN){return`Tests: ${r(s&&u!==s?`${o}@${u}`:o)}${s?` (commit ${r(s)})`:""}`}function i({level:o,reason:u,limits:s,landlockAbi:r,seccomp:d}){if(o==="full")return;const e=[...[r>0&&"file rules",d&&"system-call rules",s&&"resource limits"],"a private copy","time limits"].filter(Boolean).join(", ");return`The code ran without the full sandbox, since ${u}. In force: ${e}.`}function l(o){return o.replaceAll("##[","## [").replace(/^([^\S\n]*):(?=:)/gm,"$1: ")}}),9519:((A,O,n)=>{n.r(O),n.d(O,{run:()=>o});var c=n(5377),g=n(1922),y=n(7535),f=n(2450),T=n(1176);const i=`Usage: checkpy-teach COMMAND [options]

Examples:
  checkpy-teach init my-tests --action OWNER/checkpy-action@v1 --tests OWNER/my-tests
  checkpy-teach verify my-tests
  checkpy-teach grade submissions --tests OWNER/my-tests@v1 -m week1 --out grades
  checkpy-teach grade --org my-course --prefix hw1- --tests my-tests --out grades
  checkpy-teach merge shard-1 shard-2 --out grades

init [FOLDER]                   Write a test repo and the students' workflow. Never overwrites
  --action OWNER/REPO@REF       Where this action is published
  --tests OWNER/REPO[@REF]      Where the test repo will be published
  -m, --module, --files         What students are graded on
  --classroom50                 Also write classroom50/autograder.py, with the tests inside

verify [FOLDER]                 Check a test repo against its model solutions
  --solutions FOLDER            Default: solutions in the test repo
  --repeat N                    Runs that must agree (default 3)
  -m, --module, --files         Check only these

grade [FOLDER]                  Grade each subfolder as one student's submission
  --tests TESTS                 owner/repo[@ref], a GitHub URL or a folder
  --out DIR                     For grades.csv, report.html and each student's feedback
  -m, --module NAME             The assignment. Default: the tested files that anyone handed in
  --files NAME...               The assignment, as a list of files
  --org ORG --prefix TEXT       Take the repos from GitHub instead of FOLDER
  --shard K/N                   Grade only the Kth of N parts

merge DIR... --out DIR          Join the shards of one regrade

resolve --tests TESTS           Print owner/repo@SHA, to give every shard the same tests

For verify and grade:
  --jobs N                      Files graded at once (default: all cores)
  --python PATH                 The interpreter (default python3)
  --sandbox required|auto|off   Default required
  --gh-auth USER:TOKEN          For private repos; or set GITHUB_TOKEN or GH_TOKEN

Exit status: 0 done, 1 verify found a problem, 2 could not grade (everyone).
`,l=new Map([["init",async()=>(await Promise.all([n.e(934),n.e(747),n.e(84)]).then(n.bind(n,3084))).init],["verify",async()=>(await Promise.all([n.e(934),n.e(747),n.e(261),n.e(972)]).then(n.bind(n,1972))).verify],["grade",async()=>(await Promise.all([n.e(934),n.e(789),n.e(747),n.e(261),n.e(211)]).then(n.bind(n,5211))).grade],["merge",async()=>(await Promise.all([n.e(934),n.e(789),n.e(397)]).then(n.bind(n,397))).merge],["resolve",async()=>(await n.e(349).then(n.bind(n,349))).resolve]]);async function o(u,s){const r=(0,c.We)(u),[d,...h]=s;try{if(d===void 0||s.some(t=>/^(-h|--?help|--?version)$/.test(t)))return r.stdout.write(d?.endsWith("version")?`${T.x}
`:i),d===void 0?g.dc.couldNotGrade:g.dc.graded;const e=l.get(d);if(e)return await(await e())(r,h);throw new g.w3(`There is no command "${(0,f.TN)(d)}".${(0,y.a)(d,l.keys())||" See checkpy-teach --help."}`)}catch(e){return r.stderr.write(`Error: ${(0,f.g$)((0,g.ip)(e))}
`),g.dc.couldNotGrade}}})};
