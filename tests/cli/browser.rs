//! Headless Chromium, driven by real key presses and clicks over its DevTools pipe.

use std::fmt::Debug;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Stdio};

use serde_json::{Value, json};

use crate::support::{Sandbox, eventually, tool};

const FLAGS: [&str; 10] = [
    "--headless",
    "--remote-debugging-pipe",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    // Back then loads a page anew, as it does for any that has left that cache.
    "--disable-back-forward-cache",
    "about:blank",
];

pub struct Page {
    browser: Child,
    replies: BufReader<ChildStdout>,
    session: Option<Value>,
    last_id: u32,
    _profile: tempfile::TempDir,
}

impl Page {
    /// None if there is no Chromium.
    pub fn open(sandbox: &Sandbox, file: &str) -> Option<Self> {
        let (chromium, profile) = (tool("chromium")?, tempfile::tempdir().unwrap());
        // Chromium takes commands on descriptor 3, and answers on 4.
        let mut command = sandbox.program("sh", &["-c", r#"exec "$0" "$@" 3<&0 4>&1 >/dev/null"#]);
        command.arg(chromium).args(FLAGS).env("TMPDIR", profile.path()).stderr(Stdio::null());
        command.arg(format!("--user-data-dir={}", profile.path().display()));
        // It refuses to start as root otherwise.
        command.args(nix::unistd::geteuid().is_root().then_some("--no-sandbox"));
        let mut browser = command.spawn().unwrap();
        let replies = BufReader::new(browser.stdout.take().unwrap());
        let mut page = Self { browser, replies, session: None, last_id: 0, _profile: profile };
        let url = format!("file://{}", sandbox.path(file).display());
        let target = page.call("Target.createTarget", json!({"url": url}))["targetId"].take();
        let attached = json!({"targetId": target, "flatten": true});
        page.session = Some(page.call("Target.attachToTarget", attached)["sessionId"].take());
        page.wait_until_loaded();
        Some(page)
    }

    fn wait_until_loaded(&mut self) {
        let is_loaded =
            "location.protocol == 'file:' && document.readyState == 'complete' && !window.isOld";
        eventually("the page has loaded", || self.evaluate(is_loaded) == true);
    }

    pub fn reload(&mut self) {
        self.evaluate("window.isOld = true; location.reload()");
        self.wait_until_loaded();
    }

    /// What `look` sees must be the same after a reload, and after Back from another page.
    pub fn assert_lasts<T: PartialEq + Debug>(&mut self, look: impl Fn(&mut Self) -> T) {
        let before = look(self);
        self.reload();
        assert_eq!(look(self), before, "after a reload");
        self.evaluate("window.isOld = true");
        self.call("Page.navigate", json!({"url": "about:blank"}));
        eventually("it has been left", || self.evaluate("location.protocol") == "about:");
        self.evaluate("history.back()");
        self.wait_until_loaded();
        assert_eq!(look(self), before, "after Back");
    }

    pub fn assert_fits_a_phone(&mut self) {
        self.resize(360);
        assert!(self.evaluate("document.documentElement.scrollWidth").as_u64() <= Some(360));
    }

    pub fn evaluate(&mut self, expression: &str) -> Value {
        let request = json!({"expression": expression, "returnByValue": true});
        self.call("Runtime.evaluate", request)["result"]["value"].take()
    }

    /// The text or value of each element that matches.
    pub fn texts(&mut self, selector: &str) -> Vec<String> {
        let all = format!("[...document.querySelectorAll({})]", json!(selector));
        serde_json::from_value(self.evaluate(&(all + ".map(e => e.value || e.textContent)")))
            .unwrap()
    }

    pub fn click(&mut self, selector: &str) {
        let found = self.evaluate(&format!(
            "(e => (e.scrollIntoView({{block: 'center'}}), e.getBoundingClientRect().toJSON()))(document.querySelector({}))",
            json!(selector)
        ));
        let [x, y] = ["x", "y"].map(|axis| found[axis].as_f64().unwrap() + 8.0);
        for kind in ["mousePressed", "mouseReleased"] {
            let event = json!({"type": kind, "x": x, "y": y, "button": "left", "clickCount": 1});
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    /// Lays the page out for a screen of this many pixels across.
    fn resize(&mut self, width: u32) {
        let screen =
            json!({"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": false});
        self.call("Emulation.setDeviceMetricsOverride", screen);
    }

    /// A character, or a key's name such as `ArrowLeft`.
    pub fn press(&mut self, key: &str) {
        let text = match key {
            "Enter" => "\r",
            _ if key.len() == 1 => key,
            _ => "",
        };
        for kind in ["keyDown", "keyUp"] {
            self.call("Input.dispatchKeyEvent", json!({"type": kind, "key": key, "text": text}));
        }
    }

    fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.last_id += 1;
        let mut request = json!({"id": self.last_id, "method": method, "params": parameters});
        if let Some(session) = &self.session {
            request["sessionId"] = session.clone();
        }
        write!(self.browser.stdin.as_ref().unwrap(), "{request}\0").unwrap();
        loop {
            let mut bytes = Vec::new();
            self.replies.read_until(0, &mut bytes).unwrap();
            assert_eq!(bytes.pop(), Some(0), "Chromium ended during {method}");
            let mut reply: Value = serde_json::from_slice(&bytes).unwrap();
            if reply["id"] == self.last_id {
                return reply["result"].take();
            }
        }
    }
}

impl Drop for Page {
    fn drop(&mut self) {
        // It ends when its pipe does.
        drop(self.browser.stdin.take());
        let _ = self.browser.wait();
    }
}
