//! Compiles CUDD and the files in `c/`, and binds the shim.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const CUDD_PARTS: [&str; 4] = ["cudd", "mtr", "st", "epd"];

fn main() -> Result<()> {
    println!("cargo:rerun-if-changed=c");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    compile_cudd(Path::new(&env::var("DEP_CUDD_DIR")?))?;
    cc::Build::new()
        .file("c/signals.c")
        .flag_if_supported("-fno-asynchronous-unwind-tables")
        .flag_if_supported("-fno-unwind-tables")
        .flag_if_supported("-fno-exceptions")
        .flag_if_supported("-fno-lto")
        .flag_if_supported("-fvisibility=hidden")
        .try_compile("term_infer_signals")?;
    bindgen::Builder::default()
        .header("c/shim.h")
        .allowlist_function("ti_.*")
        .blocklist_type("Dd.*")
        .generate()?
        .write_to_file(out.join("shim.rs"))?;
    leave_prolog_unlinked(&out)
}

/// The archives of cudd2-sys are not position-independent, so only its source is used.
fn compile_cudd(root: &Path) -> Result<()> {
    let word = (env::var("CARGO_CFG_TARGET_POINTER_WIDTH")?.parse::<u32>()? / 8).to_string();
    let mut build = cc::Build::new();
    for part in CUDD_PARTS {
        let mut files = Vec::new();
        for entry in fs::read_dir(root.join(part))? {
            let entry = entry?;
            let name = entry.file_name().to_string_lossy().into_owned();
            if name.ends_with(".c") && !name.starts_with("test") {
                files.push(entry.path());
            }
        }
        files.sort();
        build.include(root.join(part)).files(files);
    }
    build
        .include(root.join("util"))
        .files(["cpu_time.c", "datalimit.c"].map(|name| root.join("util").join(name)))
        .file("c/shim.c")
        .define("HAVE_IEEE_754", None)
        .define("BSD", None)
        .define("SIZEOF_VOID_P", word.as_str())
        .define("SIZEOF_LONG", word.as_str())
        .opt_level(2)
        .warnings(false)
        .flag_if_supported("-w")
        .flag_if_supported("-std=gnu99")
        .flag_if_supported("-fvisibility=hidden")
        .try_compile("term_infer_cudd")?;
    Ok(())
}

/// swipl-fli asks for `-lswipl`. On ELF systems the process that loads us has those
/// symbols, and naming one libswipl would drag it into a Prolog of another version.
/// An empty archive, found first, satisfies the linker.
fn leave_prolog_unlinked(out: &Path) -> Result<()> {
    if env::var("CARGO_CFG_TARGET_OS")? == "linux" {
        fs::write(out.join("libswipl.a"), "!<arch>\n")?;
        println!("cargo:rustc-link-search=native={}", out.display());
    }
    Ok(())
}
