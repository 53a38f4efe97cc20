//! The examples in `--help`, and `latcert completions`.

use clap::Command;
use clap_complete::Shell;

use super::failure::Failure;
use super::terminal;

/// Each is shown with every command that it names. They run in a clone, and a test runs them.
const EXAMPLES: [&str; 24] = [
    "lll examples/knapsack.txt -o reduced.txt -c cert.json",
    "certify examples/knapsack.txt reduced.txt",
    "verify cert.json --input examples/knapsack.txt",
    "gauss -z 0.6182+0.0003i --steps",
    "bkz examples/knapsack.txt -b 10",
    "svp --lattice E8 --count",
    "cvp --lattice D4 --target 0.9,1/3,0,-2",
    "bound examples/logarithms.txt",
    "invariants --lattice E7",
    "lattice A2 --dual --gram",
    "hnf examples/generators.txt -u transform.txt",
    "symmetric examples/period.txt --period",
    "split --quaternion -1 7",
    "spectrum --s 2 --count 2 --digits 40",
    "constant polylog 4 1/2 --digits 50",
    "density first-minimum gaussian 1.05",
    "volume --field real --n 3 --norm operator --radius 5/2",
    "count --n 3 --index 360",
    "random --n 10 --max-det 2^100 --seed 1",
    "random --family knapsack --n 10 --bits 100 --count 5",
    "simulate gauss --samples 1e5 --seed 1",
    "plot profile examples/knapsack.txt -o profile.svg",
    "reproduce --out certificates",
    "completions bash",
];

pub fn with_examples(command: Command) -> Command {
    command.mut_subcommands(|subcommand| {
        let own = EXAMPLES.iter().filter(|example| example.split(' ').next() == Some(subcommand.get_name()));
        let lines: String = own.map(|example| format!("\n  latcert {example}")).collect();
        subcommand.after_help(format!("Example:{lines}"))
    })
}

#[derive(clap::Args)]
pub struct Arguments {
    /// The shell that is to load the script
    shell: Shell,
}

pub fn completions(Arguments { shell }: &Arguments, mut command: Command) -> Result<(), Failure> {
    // The generator panics if its writer fails.
    let mut script = Vec::new();
    clap_complete::generate(*shell, &mut command, "latcert", &mut script);
    terminal::print(|out| out.write_all(&script))
}
