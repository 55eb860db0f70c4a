//! Writes XML in which any text stays text.

/// An element with attributes, and either children or text.
pub struct Element {
    name: &'static str,
    attributes: Vec<(String, String)>,
    children: Vec<Element>,
    text: Option<String>,
}

impl Element {
    /// An empty element.
    pub fn new(name: &'static str) -> Self {
        Self { name, attributes: Vec::new(), children: Vec::new(), text: None }
    }

    /// Adds an attribute. A name that XML does not allow is respelt with underscores.
    pub fn with(mut self, name: &str, value: impl ToString) -> Self {
        let allowed = |c: char| c.is_ascii_alphanumeric() || "-_.".contains(c);
        let mut name: String = name.chars().map(|c| if allowed(c) { c } else { '_' }).collect();
        while !name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
            || name == "xmlns"
            || self.attributes.iter().any(|(known, _)| *known == name)
        {
            name.insert(0, '_');
        }
        self.attributes.push((name, value.to_string()));
        self
    }

    /// Adds children.
    pub fn containing(mut self, children: impl IntoIterator<Item = Element>) -> Self {
        self.children.extend(children);
        self
    }

    /// Sets the text.
    pub fn text(mut self, text: impl Into<String>) -> Self {
        self.text = Some(text.into());
        self
    }

    /// The whole document, with this as its root.
    pub fn document(&self) -> String {
        let mut out = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        self.write(0, &mut out);
        out
    }

    fn write(&self, depth: usize, out: &mut String) {
        let (indent, name) = ("  ".repeat(depth), self.name);
        *out += &format!("{indent}<{name}");
        for (key, value) in &self.attributes {
            *out += &format!(" {key}=\"{}\"", escape(value).replace('\n', "&#x0A;").replace('\t', "&#x09;"));
        }
        if let Some(text) = &self.text {
            *out += &format!(">{}</{name}>\n", escape(text));
        } else if self.children.is_empty() {
            *out += " />\n";
        } else {
            *out += ">\n";
            self.children.iter().for_each(|child| child.write(depth + 1, out));
            *out += &format!("{indent}</{name}>\n");
        }
    }
}

/// Escapes markup, and drops the characters that XML 1.0 cannot hold at all.
fn escape(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        match c {
            '<' => out += "&lt;",
            '>' => out += "&gt;",
            '&' => out += "&amp;",
            '"' => out += "&quot;",
            '\r' => out += "&#x0D;",
            '\n' | '\t' | ' '..='\u{fffd}' | '\u{10000}'.. => out.push(c),
            _ => {}
        }
    }
    out
}
