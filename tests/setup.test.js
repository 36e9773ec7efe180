// The choices that set-up makes, on machines that are made of stand-in commands. Nothing real is installed or fetched.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "fern set-up "));
after(() => rmSync(scratch, { recursive: true }));
const REAL = ["bash", "cat", "cut", "env", "grep", "gzip", "head", "ln", "mkdir", "rm", "sed", "sort", "tar"];
const BINDGEN = /name = "wasm-bindgen"\nversion = "(.*)"/.exec(readFileSync(join(root, "Cargo.lock"), "utf8"))[1];

/**
 * Runs `commands` after set-up's functions are defined. `programs` are scripts, by name or by a path from home.
 * The result has what was said and what was called, in order.
 */
function setUp(commands, programs, { system = "Linux x86_64", release = "debian" } = {}) {
  const home = mkdtempSync(join(scratch, "home"));
  const uname = `[ "$1" = -sm ] && echo ${system} || echo ${system.split(" ")[0]}`;
  for (const [name, body] of Object.entries({ uname, id: "echo 1000", sudo: 'exec "$@"', curl: "exit 6", ...programs })) {
    const path = join(home, name.includes("/") ? name : `bin/${name}`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `#!/bin/sh\necho "called \${0##*/} $*" >&3\n${body}\n`, { mode: 0o755 });
  }
  for (const name of REAL) symlinkSync(execFileSync("sh", ["-c", `command -v ${name}`], { encoding: "utf8" }).trim(), join(home, "bin", name));
  writeFileSync(join(home, "os-release"), `ID=${release}\n`);
  const parts = ["env", "setup/packages", "setup/rust", "setup/wasm-tools", "setup/browsers"].map((part) => `source scripts/${part}.sh`);
  const env = { HOME: home, PATH: join(home, "bin"), OS_RELEASE: join(home, "os-release"), BROWSER_FETCHER: "fetcher" };
  const script = `exec 2>&1 3>&1; set -euo pipefail; ${parts.join("; ")}; ${commands}`;
  const { stdout, status } = spawnSync(join(home, "bin/bash"), ["-c", script], { cwd: root, env, encoding: "utf8" });
  return { log: stdout.replaceAll(home, "~"), status };
}

const TOOLS = "install_wasm_pack; install_wasm_bindgen";
const tools = (pack, bindgen) => ({
  "wasm-pack": `echo wasm-pack ${pack}`,
  "wasm-bindgen": `echo wasm-bindgen ${bindgen}`,
  cargo: "",
  npm: "",
});

test("recent tools are used as they are", () => {
  for (const pack of ["0.14.0", "0.100.1", "1.0.0"]) {
    const { log, status } = setUp(TOOLS, tools(pack, BINDGEN));
    assert.equal(status, 0);
    assert.doesNotMatch(log, /called (cargo|npm|curl)/);
  }
});

test("old tools are passed over for pinned ones, which are compiled only as a last resort", () => {
  const old = tools("0.9.1", "0.2.87");
  const { log } = setUp(TOOLS, old);
  assert.match(log, /called curl .*wasm-pack-v0.14.0-x86_64-unknown-linux-musl[^]*called cargo install wasm-pack --version 0.14.0/);
  assert.match(log, new RegExp(`called cargo install wasm-bindgen-cli --version ${BINDGEN}`));
  assert.doesNotMatch(setUp("install_wasm_pack", { ...old, micromamba: "" }).log, /called cargo/);
});

test("a ready-made tool is taken, and comes before the user's old one", () => {
  const programs = { ...tools("0.9.1", "0.2.87"), "release/wasm-pack": "echo wasm-pack 0.14.0", curl: 'tar -czf - -C "$HOME" release' };
  const { log } = setUp("install_wasm_pack; command -v wasm-pack", programs, { system: "Darwin arm64" });
  assert.match(log, /aarch64-apple-darwin[^]*~\/.cache\/fern\/wasm-pack-0.14.0\/bin\/wasm-pack\n$/);
  assert.doesNotMatch(log, /called cargo/);
});

test("apt may remove nothing, and its packages are named before sudo is asked", () => {
  const { log } = setUp("need xz xz-utils xz", { "apt-get": "" });
  assert.match(log, /^[^]*: xz-utils\ncalled sudo[^]*called apt-get install .*--no-remove .*xz-utils/);
  assert.ok(log.indexOf("xz-utils") < log.indexOf("called sudo"));
});

test("what cannot be installed gets the one command that would", () => {
  const refused = setUp("need xz xz-utils xz", { "apt-get": "exit 100" });
  assert.ok(refused.status === 1 && refused.log.endsWith("Run: sudo apt-get install xz-utils\n"), refused.log);
  assert.match(setUp("need xz xz-utils xz", {}, { system: "Darwin arm64" }).log, /run: brew install xz\n$/);
  assert.match(setUp("install_rust", { "xcode-select": "exit 2" }, { system: "Darwin arm64" }).log, /Run: xcode-select --install\n$/);
  assert.match(setUp("install_chromium; install_firefox", { fetcher: "exit 1" }, { release: "ubuntu" }).log, /npx @puppeteer\/browsers install chrome@stable\n$/);
});

const RUST = "install_rust; install_wasm_target";
/** A Rust that a system's own package manager has installed, without the wasm target. */
const systemRust = { cc: "", "xcode-select": "", cargo: "", rustc: '[ "$1" = --version ] && echo rustc 1.99.0 || echo /nowhere' };

test("a Rust that is not rustup's gets the advice of its own system", () => {
  for (const [machine, advice] of [
    [{ release: "fedora" }, /Run: sudo dnf install rust-std-static-wasm32-unknown-unknown\n$/],
    [{ release: '"rocky"\nID_LIKE="rhel centos fedora"' }, /Run: sudo dnf install rust-std-static-wasm32-unknown-unknown\n$/],
    [{ release: "arch" }, /Run: sudo pacman -S rust-wasm\n$/],
    [{ release: "manjaro\nID_LIKE=arch" }, /Run: sudo pacman -S rust-wasm\n$/],
    [{ release: "ubuntu\nID_LIKE=debian" }, /~\/bin\/rustc lacks the wasm target.*sh\.rustup\.rs/],
    [{ release: "", system: "Darwin arm64" }, /~\/bin\/rustc lacks the wasm target.*sh\.rustup\.rs/],
  ]) {
    // A rustup beside that Rust would add the target to another.
    for (const others of [{}, { rustup: "" }]) {
      const { log, status } = setUp(RUST, { ...systemRust, ...others }, machine);
      assert.equal(status, 1);
      assert.match(log, advice);
      assert.doesNotMatch(log, /Debian|called (sudo|curl|rustup target)/);
    }
  }
  const noLints = setUp("install_lints", { ...systemRust, cargo: "exit 101" }, { release: "fedora" });
  assert.match(noLints.log, /Run: sudo dnf install clippy rustfmt\n$/);
});

test("Debian gets a Rust for wasm from its own packages", () => {
  const { log } = setUp(RUST, { ...systemRust, "apt-get": "exit 100" });
  assert.match(log, /called apt-get install .* rustc-web /);
});

/** A rustup that is pinned to Rust 1.70. It has a stable toolchain once `update` has succeeded. */
const pinnedRust = (update) => ({
  cc: "",
  cargo: "",
  "toolchain/bin/rustc": "",
  rustc: `case $1/$RUSTUP_TOOLCHAIN in
    --version/stable) echo rustc 1.99.0 ;;
    --version/*) echo rustc 1.70.0 ;;
    *) echo "$HOME/toolchain" ;;
  esac`,
  rustup: `case $1 in
    which) echo "$HOME/toolchain/bin/rustc" ;;
    run) [ -f "$HOME/stable" ] ;;
    update) ${update} && : >"$HOME/stable" ;;
    target) echo "added to $RUSTUP_TOOLCHAIN" ;;
  esac`,
});

test("a pinned toolchain that is too old is passed over for the stable one, and stays pinned", () => {
  for (const release of ["debian", "fedora"]) {
    const laterScript = "unset RUSTUP_TOOLCHAIN; source scripts/env.sh; rustc --version";
    const { log, status } = setUp(`${RUST}; ${laterScript}`, pinnedRust("true"), { release });
    assert.equal(status, 0, log);
    assert.match(log, /added to stable\n[^]*rustc 1\.99\.0\n$/);
    assert.doesNotMatch(log, /Debian|called rustup (default|override)/);
  }
  const offline = setUp(RUST, pinnedRust("false"), { release: "fedora" });
  assert.match(offline.log, /or later, and found 1\.70\.0\. Run: rustup update stable\n$/);
});

test("a checkout by a Git that turns line ends to CRLF can run the scripts", () => {
  const repository = mkdtempSync(join(scratch, "repository"));
  for (const name of [".gitattributes", "Cargo.lock", "Cargo.toml", "Makefile", "scripts"]) {
    cpSync(join(root, name), join(repository, name), { recursive: true });
  }
  const git = (...words) => execFileSync("git", ["-c", "core.autocrlf=true", ...words], { cwd: repository, stdio: "pipe" });
  git("init");
  git("add", ".");
  git("checkout-index", "--all", "--prefix=checkout/");
  const checkout = join(repository, "checkout");
  const version = execFileSync("bash", ["-ec", 'source scripts/env.sh; echo "$BINDGEN_VERSION"'], { cwd: checkout, encoding: "utf8" });
  assert.equal(version, `${BINDGEN}\n`);
  assert.doesNotMatch(readFileSync(join(checkout, "Makefile"), "utf8"), /\r/);
});

test("under WSL the page gets the address that Windows knows it by, and is opened there", () => {
  for (const [path, address] of [
    ["//wsl.localhost/Ubuntu/home/me/fern.html", "file://wsl.localhost/Ubuntu/home/me/fern.html"],
    ["C:/Users/A B/C#/fern.html", "file:///C:/Users/A%20B/C%23/fern.html"],
  ]) {
    const wslpath = `[ "$1" = -m ] && echo '${path}' || echo backslashed`;
    const { log, status } = setUp("scripts/open.sh www/fern.html", { wslpath, "explorer.exe": "exit 1" });
    assert.equal(status, 0);
    assert.ok(log.includes(`Fern is ready at ${address}\n`), log);
    assert.ok(log.endsWith("called explorer.exe backslashed\n"), log);
  }
  assert.match(setUp("scripts/open.sh 'a b?.html'", {}).log, /ready at file:\/\/\/.*\/a%20b%3F\.html\n/);
});

const SHOW = 'install_chromium; install_firefox; find_browsers; echo "$CHROMIUM|$FIREFOX|$CHROMEDRIVER"';
const fetchable = {
  fetcher: 'echo "$HOME/fetched/${2%@*}"',
  "fetched/chrome": "echo Google Chrome for Testing 150.0.1.2",
  "fetched/chromedriver": "echo ChromeDriver 150.0.1.2",
  "fetched/firefox": "",
  "apt-get": "",
  "xvfb-run": "",
  xauth: "",
};

test("Debian gets its own browsers, and Ubuntu, whose are snaps, gets none from apt", () => {
  assert.match(setUp(SHOW, fetchable).log, /apt-get install .* chromium\n[^]*apt-get install .* firefox-esr\n/);
  const snaps = { "chromium-browser": "exec /snap/bin/chromium", firefox: "exec /snap/bin/firefox" };
  const { log } = setUp(SHOW, { ...fetchable, ...snaps }, { release: "ubuntu" });
  assert.doesNotMatch(log, /apt-get/);
  assert.ok(log.endsWith("~/fetched/chrome|~/fetched/firefox|~/fetched/chromedriver\n"), log);
});

test("macOS's applications are found, and get a driver of their own version", { skip: process.platform === "darwin" && "real ones would be found" }, () => {
  const [chrome, firefox] = ["Applications/Google Chrome.app/Contents/MacOS/Google Chrome", "Applications/Firefox.app/Contents/MacOS/firefox"];
  const mac = (driver) =>
    setUp(SHOW, { ...fetchable, [chrome]: "echo Google Chrome 150.0.7.7", [firefox]: "", chromedriver: `echo ChromeDriver ${driver}` }, { system: "Darwin arm64", release: "" }).log;
  assert.ok(mac("150.0.1.1").endsWith(`~/${chrome}|~/${firefox}|~/bin/chromedriver\n`));
  assert.match(mac("120.0.1.1"), /fetcher install chromedriver@150 [^]*\|~\/fetched\/chromedriver\n$/);
});

test("the scripts use nothing that came after bash 3.2", () => {
  const later = /\b(mapfile|readarray|coproc|globstar|wait -n)\b|(declare|local) -[Agnlu]|\$\{\w+(,|\^|@\w|\[-\d)|&>>|\|&|;;?&|\[\[ -v/;
  const scripts = readdirSync(join(root, "scripts"), { recursive: true }).filter((name) => name.endsWith(".sh"));
  assert.ok(scripts.length > 5);
  for (const name of scripts) assert.doesNotMatch(readFileSync(join(root, "scripts", name), "utf8"), later, name);
});
