use std::collections::{BTreeMap, HashMap};
use std::io::{self, BufRead};

#[no_mangle]
pub extern "C" fn run() {
    report().expect("no report");
}

fn report() -> Result<(), Box<dyn std::error::Error>> {
    let mut lengths: HashMap<String, f64> = HashMap::new();
    for line in io::stdin().lock().lines() {
        let line = line?;
        let tree = regex_syntax::Parser::new().parse(&line)?;
        println!("{} is {:#?}", tree, tree);
        *lengths.entry(line.to_uppercase()).or_default() += line.parse::<f64>().unwrap_or(1.5);
    }
    let sorted: BTreeMap<_, _> = lengths.into_iter().collect();
    for path in std::env::args() {
        std::fs::write(&path, format!("{:?} at {:?}", sorted, std::time::SystemTime::now()))?;
    }
    Ok(())
}
