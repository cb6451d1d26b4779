import { beforeAll, expect, test } from 'vitest';
import { messagesOf, OPEN, runProject } from '../scripts.testing.js';
import { COMMANDS } from './table.js';

/** A command, an argument with which it holds, and one with which it does not. */
const CHECKS = [
  ['', '"#a"', '"#none"'],
  ['', `"//div[@id='a']"`, '"//table"'],
  ['-count', '(".box", 2)', '(".box", 3)'],
  ['-text', '("#a", "First box")', '("#a", "First")'],
  ['-text', '(".box", "box", [ALL, ENDS_WITH])', '(".box", "box", [ALL, STARTS_WITH])'],
  ['-attribute', '("#a", {"data-n": 6}, NEAR)', '("#a", {"data-n": 7}, NEAR)'],
  ['-attribute', '("#a", {"open": null})', '("#a", {"id": null})'],
  ['-css', '("#a", {"color": "red", "border-bottom": "1px solid #00f"})', '("#a", {"color": "#f01"})'],
  ['-css', '("#a::before", {"left": "-4px"})', '("#a", {"left": "-4px"})'],
  ['-property', '("#a", {"dataset"."n": 5})', '("#a", {"tagName": "SPAN"}, CONTAINS)'],
  ['-position', '("#a::before", {"x": 6, "y": 102})', '("#a", {"x": 11})'],
  ['-size', '(".box", {"height": 51}, ALL)', '("#a::before", {"width": 6})'],
  ['-document-property', '({"URL": "index.html"}, ENDS_WITH)', '{"title": "Away"}'],
  ['-window-property', '{"innerWidth": 1000}', '{"innerHeight": 999}'],
  ['-local-storage', '{"theme": null}', '{"theme": "dark"}'],
  ['-clipboard', '""', '"copied"'],
]
  .flatMap(([name, ...rest]) => ['assert', 'wait-for'].map((verb) => [verb + name, ...rest]))
  .concat([
    ['assert', '1 + 2 * 3 == 7 && 1 < 2', '1 > 2 || "a" == "b"'],
    ['assert-variable', '(GIVEN, "ive", CONTAINS)', '(GIVEN, "taken")'],
    ['assert-find-text', '"second BOX"', '"Secret"'],
    ['assert-find-text', '("Second", {"whole-word": true})', '("second", {"case-sensitive": true})'],
    ['compare-elements-text', '("#a", ".box")', '("#a", "#b")'],
    ['compare-elements-attribute', '("#a", "#b", ["class"])', '("#a", "#b", ["id"])'],
    ['compare-elements-attribute', '("#a", "#b", ["data-n"], "<")', '("#a", "#b", ["data-n"], ">=")'],
    ['compare-elements-css', '("#a", "#b", ["left", "border-color"])', '("#a", "#b", ["top"])'],
    ['compare-elements-property', '("#a", "#b", ["tagName"])', '("#a", "#b", ["offsetTop"])'],
    ['compare-elements-position', '("#a", "#b", ["x"])', '("#a", "#b", ["y"])'],
    ['compare-elements-position-near', '("#a", "#b", {"y": 100})', '("#a", "#b", {"y": 99})'],
    ['compare-elements-size', '("#a", "#b", ["width", "height"])', '("#a", "body", ["width"])'],
    ['compare-elements-size-near', '("#a", "body", {"width": 900})', '("#a", "body", {"width": 899})'],
  ]);

const holding = CHECKS.flatMap(([name, good, bad]) => [`${name}: ${good}`, `${name}-false: ${bad}`]);
const failing = CHECKS.flatMap(([name, good, bad]) => [`${name}: ${bad}`, `${name}-false: ${good}`]).concat([
  'assert-text: (".box", "First box", ALL)',
  'assert-css-false: ("#a", {"left": "10px", "top": "0px"})',
  'assert-text-false: ("#none", "")',
  'click: "#none"',
  'click: "[hidden]"',
  'click-with-offset: ("#none", {"x": 1})',
  'move-cursor-to: "#none"',
  'drag-and-drop: ("#none", "#a")',
  'focus: "#none"',
  'write-into: ("#none", "a")',
  'scroll-to: "#none"',
  'scroll-element-to: ("#none", (0, 1))',
  'set-text: ("#none", "a")',
  'store-text: ("#none", x)',
  'store-attribute: ("#a", {"none": x})',
  'screenshot: ("x", "[hidden]")',
  'history-go-back:',
  'history-go-forward:',
  'go-to: "./none.html"',
]);

const PASSING = {
  'checks that hold': `show-text: true\n${holding.join('\n')}
    wait-for-css-false: ("#a", {"left": "10px", "top": "0px"})`,
  'checks and actions that fail': `show-text: true set-timeout: 1 expect-failure: true\n${failing.slice(0, -1).join('\n')}
    set-timeout: 30000 ${failing.at(-1)}`,
  stores: `
    store-count: (".box", count) store-text: ("#b", text) store-attribute: ("#a", {"data-n": n})
    store-css: ("#a", {"top": top}) store-property: ("#a", {"id": id}) store-position: ("#a", {"y": y})
    store-size: ("#a", {"width": width}) store-document-property: {"title": title}
    store-window-property: {"visits": visits} store-local-storage: {"none": none} store-clipboard: clip
    store-value: (all, [|count|, |text|, |n| + 1, |top|, |id|, |y|, |width|, |title|, |visits|, |none|, |clip|])
    assert: |all| == [2, "Second box", 6, "100px", "a", 100, 100, "Home", 1, null, ""]`,
  sets: `
    set-text: ("#a", "<b>") assert-property: ("#a", {"innerHTML": "&lt;b&gt;"})
    set-attribute: ("#a", {"lang": "fr", "data-n": null}) assert: "#a[lang=fr]:not([data-n])"
    set-css: ("#a", {"width": "50%", "--gap": "1px"}) assert-size: ("#a", {"width": 500})
    assert-css: ("#a", {"width": "50%", "--gap": "1px"})
    set-property: ("#a", {"x"."y": 1}) assert-property: ("#a", {"x"."y": 1})
    set-document-property: {"title": "New"} assert-text: ("title", "New")
    set-window-property: {"visits": null} assert-window-property: {"visits": null}
    set-local-storage: {"a": "1", "b": "2"} set-local-storage: {"a": null} assert-local-storage: {"a": null, "b": 2}`,
  mouse: `
    click: "#a" assert-attribute: ("#a", {"title": "50,26"})
    click-with-offset: ("#a", {"x": 30, "y": 4}) assert-attribute: ("#a", {"title": "30,4"})
    click: (50, 120) assert-attribute: ("#a", {"title": "40,20"})
    move-cursor-to: "#b" assert-css: ("#b", {"opacity": 0.5})
    drag-and-drop: ((500, 500), "#b") assert-attribute: ("#b", {"title": "dropped"})
    click: "#copy" assert-clipboard: "copied"
    click: "#later" assert-text: ("#later", "Done")
    scroll-element-to: ("#pane", (0, 30)) assert-property: ("#pane", {"scrollTop": 30})
    scroll-to: "#far" assert-window-property: {"scrollY": 2000} scroll-to: (0, 5) assert-window-property: {"scrollY": 5}
    within-iframe: ("iframe", block { assert-false: "#a" click: "#inner" assert: "[title='1']" })
    assert: "#a"`,
  keyboard: `
    write-into: ("#field\\.name", "é1") write: "2" write: 65 press-key: "ArrowLeft" press-key: (8, 5) wait-for: 1
    assert-text: ("input", "é1A") focus: "#next" assert: "#next:focus"`,
  selection: `
    set-clipboard: 12 assert-clipboard: "12"
    select-text: ("#next", "#far") key-down-then-up: ("Control", block { press-key: "c" })
    assert-clipboard: ("Next", STARTS_WITH) assert-clipboard: ("Far", CONTAINS) assert-clipboard-false: ("Copy", CONTAINS)
    write-into: ("input", "ab") key-down-then-up: (16, block { press-key: "ArrowLeft" }) press-key: "Delete"
    press-key: "ArrowLeft" write: "c" assert-text: ("input", "ca")`,
  navigation: `
    reload: assert-window-property: {"visits": 2}
    click: "#next" store-document-property: {"title": title} assert: |title| == "Next"
    history-go-back: assert: "#a" history-go-forward: assert: "h1"
    javascript: false reload: assert-window-property: {"loaded": null} click: "h1"
    javascript: true fail-on-request-error: false block-network-request: "*/next.js"
    reload: assert-window-property: {"loaded": null}
    go-to: "./index.html#far" fail-on-js-error: false click: "#throw"`,
  emulation: `
    set-window-size: (500, 400) set-device-pixel-ratio: 2
    assert-window-property: {"innerWidth": 500, "innerHeight": 400, "devicePixelRatio": 2}
    set-font-size: 20 assert-css: ("#a", {"font-size": "20px"})
    emulate-media-features: {"prefers-color-scheme": "dark"} assert-css: ("body", {"background-color": "black"})
    permissions: ["geolocation"] geolocation: (1, 2) click: "#where" wait-for-attribute: ("#where", {"title": 2})
    emulate: "iPhone 6" assert-window-property: ({"navigator"."userAgent": "iPhone"}, CONTAINS)`,
  control: `
    debug: false pause-on-error: true screenshot-on-failure: false screenshot-comparison: false
    include: "lib/outer.goml"
    store-value: (n, 9) store-value: (trail, "")
    call-function: ("count-down", {"n": 3})
    assert: |trail| == "many two one " && |n| == 9`,
};

const LIBRARIES = {
  'lib/outer.goml': 'include: "inner.goml"',
  'lib/inner.goml': `define-function: ("count-down", [n], block {
    if: (|n| == 1, block { store-value: (trail, |trail| + "one ") if: (false, block {}) })
    else-if: (|n| <= 2, block { store-value: (trail, |trail| + "two ") })
    else: block { store-value: (trail, |trail| + "many ") }
    if: (|n| > 1, block { call-function: ("count-down", {"n": |n| - 1}) })
  })`,
};

let outcomes: Awaited<ReturnType<typeof runProject>>;
beforeAll(async () => {
  const scripts = Object.entries(PASSING).map(([name, text]) => [`${name}.goml`, OPEN + text]);
  outcomes = await runProject(
    { ...Object.fromEntries(scripts), ...LIBRARIES },
    { variables: { GIVEN: 'given' } },
  );
});

test.each(Object.keys(PASSING))('%s', (name) => {
  expect(messagesOf(outcomes[`${name}.goml`])).toEqual([]);
});

test('these scripts use every command', () => {
  const used = new Set(
    Object.values({ ...PASSING, ...LIBRARIES })
      .join(' ')
      .match(/[a-z-]+(?=:)/g),
  );
  expect([...COMMANDS.keys()].filter((name) => !used.has(name))).toEqual([]);
});
