//! The manual names only tests and pages that exist.

use std::fs;
use std::path::Path;

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(&path))
        .unwrap_or_else(|_| panic!("{}", path.as_ref().display()))
}

/// A test is cited as `suite::module::name`.
#[test]
fn cited_tests_exist() {
    let text = read("docs/paper.md") + &read("docs/conventions.md");
    let mut cited = 0;
    for code in text.split('`').skip(1).step_by(2) {
        if let [suite @ ("exterior" | "forms" | "lattices"), module, name] =
            code.split("::").collect::<Vec<_>>()[..]
        {
            assert!(
                read(format!("tests/{suite}/{module}.rs")).contains(&format!("fn {name}")),
                "{code}"
            );
            cited += 1;
        }
    }
    assert!(cited > 20);
}

#[test]
fn links_lead_somewhere() {
    let pages = fs::read_dir("docs")
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().unwrap() == "md");
    for page in pages.chain(["README.md".into()]) {
        for link in
            read(&page).split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap())
        {
            assert!(
                link.starts_with("http") || link.is_empty() || page.with_file_name(link).exists(),
                "{link} in {}",
                page.display()
            );
        }
    }
}
