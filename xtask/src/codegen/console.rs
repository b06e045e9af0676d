//! Fills in the output of the commands in a page's `console` blocks.

use anyhow::{Context, Result, ensure};

use super::shell::PROGRAMS;

/// The page, with what `run` gives under each command of ours. Other commands keep their output.
pub(super) fn filled(page: &str, run: impl Fn(&str) -> Result<String>) -> Result<String> {
    let (mut text, mut lines) = (String::new(), page.lines().zip(1..));
    // The indent and the backticks of the open `console` block.
    let mut block: Option<(&str, &str)> = None;
    let mut stale = false;
    while let Some((line, number)) = lines.next() {
        let (indent, content) = line.split_at(line.len() - line.trim_start().len());
        match (block, content.strip_prefix("$ ")) {
            (None, _) => {
                let fence = content
                    .strip_suffix("console")
                    .filter(|fence| fence.starts_with("```"));
                block = fence.map(|fence| (indent, fence));
            }
            (Some((_, fence)), _) if content == fence => (block, stale) = (None, false),
            (Some((indent, fence)), Some(command))
                if PROGRAMS
                    .iter()
                    .any(|name| command.split(' ').next() == Some(name)) =>
            {
                let mut command = command.to_owned();
                text += &format!("{line}\n");
                while command.ends_with('\\') {
                    let (more, _) = lines.next().context("the page ends within a command")?;
                    text += &format!("{more}\n");
                    command.pop();
                    command += more;
                }
                let output =
                    run(&command).with_context(|| format!("line {number}: `{command}`"))?;
                for line in output.lines() {
                    ensure!(
                        line.trim() != fence,
                        "line {number}: the output would end its block; use more backticks"
                    );
                    text += format!("{indent}{line}").trim_end();
                    text.push('\n');
                }
                stale = true;
                continue;
            }
            (_, Some(_)) => stale = false,
            _ if stale => continue,
            _ => {}
        }
        text += &format!("{line}\n");
    }
    ensure!(block.is_none(), "a console block is never closed");
    Ok(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_our_commands_in_console_blocks_are_run() -> Result<()> {
        let page = |output: &str| {
            format!(
                "```sh\n$ basis-gen a\n```\n```console\n$ basis-gen \\\nb\n{output}$ cargo test\nok\n```\nText.\n"
            )
        };
        let run = |command: &str| Ok(format!("ran {command}\n"));
        assert_eq!(
            filled(&page("stale\n\nlines\n"), run)?,
            page("ran basis-gen b\n")
        );
        Ok(())
    }

    #[test]
    fn an_open_block_is_an_error_and_not_a_lost_page() {
        assert!(filled("```console\n$ basis-gen a\nText.\n", |_| Ok(String::new())).is_err());
    }
}
