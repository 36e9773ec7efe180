//! Guessing a text's language from the phrases that give each away.

use super::language::Language;

/// Only so many bytes at the start of a text are searched, which is more than enough to tell.
const SEARCHED_BYTES: usize = 1 << 16;

/// So many lines of one shape show what kind of text they are in.
const FEWEST_LINES: usize = 4;
const C_TYPES: [&str; 6] = ["int", "float", "double", "bool", "void", "auto"];

/// The phrases of each language, between bars. One that starts with a line end must start a line, after any indentation.
/// The first language wins a tie.
const PHRASES: [(Language, &str); 20] = [
    (
        Language::Python,
        "\ndef |\nelif |\nelse:|in range(|\nimport numpy|\nimport random|\nimport matplotlib|\nimport turtle|\
         \nimport pygame|\nfrom random |__name__|__init__|plt.|random.choice|random.rand|random.uniform|):\n",
    ),
    (
        Language::C,
        "\n#include|\n#pragma|\n#ifndef|\n#define|std::|int main(|printf(|RAND_MAX|rand()%|rand() %|cout|\n#version|vec2 |vec3 |mat2(|\
         gl_|\ntypedef |glVertex|void loop(|\nuniform |\nunsigned ",
    ),
    (
        Language::JavaScript,
        "Math.random|\nconst |\nlet |\nvar |\nfunction |document.|console.log|===|=> |createCanvas|getContext|\nexport |\
         Math.floor|.push(|window.|function(|function (",
    ),
    (
        Language::Java,
        "\nimport java|System.out|void main(String|Math.random|void setup(|void draw(|PVector|\npublic class |extends J|\
         @Override|StdDraw|ArrayList|.nextInt(|.nextDouble(|\nsize(|\nfinal |\nbackground(|\nimport 'dart",
    ),
    (
        Language::CSharp,
        "\nusing System|\nusing Unity|\nnamespace |Console.Write|.NextDouble(|.Next(|\nforeach (|void Main(|EventArgs|\
         MonoBehaviour|get; set;|\npublic class |[,]",
    ),
    (
        Language::Kotlin,
        "\nfun |\nval |override fun |private fun |private val |listOf(|arrayOf(|when (|when {|\nimport kotlin|\
         \nimport scala|\nimport android|\nobject |\ncase class |override var |override val |MapOf(|\ndata class ",
    ),
    (
        Language::Go,
        "\npackage main| struct {\n|\nvar (|\nfunc | := |float64|rand.Intn|rand.Float|fmt.|\nimport (|\"math/rand\"|err != nil",
    ),
    (
        Language::Rust,
        "\nfn |\npub fn |let mut |\nuse |: f64|: f32|println!|vec![|\nimpl |&mut |#[derive|rand::|.unwrap()",
    ),
    (
        Language::Swift,
        "\nimport UIKit|\nimport Foundation|\nimport SwiftUI|\nimport Cocoa|\nfunc |CGFloat|CGPoint|arc4random|\
         random(in:|..<|\nguard |override func |private func ",
    ),
    (
        Language::Php,
        "<?php|mt_rand|$x|$y|\nmy $|\nmy @|\nuse strict;|imagesetpixel|bin/perl|\n$",
    ),
    (
        Language::Pascal,
        "\nbegin\n|\nend.|\nend;|\nprocedure |\nuses |: real|: integer|: Integer|: Double|\nBegin\n|\nBEGIN\n|:=",
    ),
    (
        Language::Matlab,
        "\nend\n|\nelseif |\n% |\n%%|= rand;|=rand;|rand(1|randi(|\nclear|\nclc|hold on|\nfigure|\nfunction [|\nend;|\
         \nendif\n|\nendfor|\notherwise|\naxis |=zeros(|= zeros(",
    ),
    (
        Language::R,
        "<- |<-c(|\nlibrary(|runif(|%*%|<- function|<-function|in 1:|in 2:|sample(|byrow|data.frame|pch",
    ),
    (
        Language::Julia,
        "\nusing Plots|\nusing Random|\nusing LinearAlgebra|\nusing Stat|\nend\n|push!(|::Float64|::Int|Float64|\
         \nelseif |scatter!|rand(1:|\nmutable struct|in 1:",
    ),
    (
        Language::Lua,
        "\nlocal |math.random|love.| then\n|\nend\n|table.insert|\n-- |ipairs| do\n|\nelseif ",
    ),
    (
        Language::Ruby,
        "\nelsif |\nrequire '|\nrequire \"|.times do|.each do|\nputs |\nend\n|def initialize|attr_|\nwhen |bin/env ruby",
    ),
    (
        Language::Fortran,
        "implicit none|IMPLICIT NONE|random_number|RANDOM_NUMBER|\nend do|\nEND DO|\nenddo|\nend program|\nEND PROGRAM|\
         .lt.|.le.|.LT.|.LE.|real ::|integer ::|integer::|real::|double precision|write(*|\nendif|.and.|\nsubroutine |\nend if",
    ),
    (
        Language::Basic,
        "\nNEXT|\nNext |\nnext |RND|Rnd|PSET|\nDIM |\nDim |\nEnd If|\nEND IF|End Sub|END SUB|Select Case|SELECT CASE|\
         THEN| Then| then\nx|=rnd|= rnd|\nnext\n|\ncls\n|\nREM |GOTO|\n' |RANDOMIZE|Randomize",
    ),
    (
        Language::Haskell,
        " :: |\nmodule |\nimport System.|\nimport Data.|\nimport Graphics.|\nimport qualified|\nwhere| where\n|otherwise =|\
         {-#|\nmain = |\nlet rec |\nopen |deriving|exposing",
    ),
    (
        Language::Lisp,
        "(define |(defun |(defn |(let (|(let* (|(let [|(cond|#lang|(lambda (|(setq |(def ",
    ),
];

/// The language that most phrases speak for. One phrase is enough only where the text has a statement that shows it to
/// be code, since a handout may well quote one.
pub(in crate::format) fn guess_language(text: &str) -> Language {
    let mut unindented = String::from("\n");
    for line in text.lines() {
        if unindented.len() > SEARCHED_BYTES {
            break;
        }
        if line.len() < SEARCHED_BYTES {
            unindented += line.trim();
        }
        unindented.push('\n');
    }

    let shape = language_by_shape(&unindented);
    let mut best = shape.unwrap_or(Language::Prose);
    let mut best_score = if shape.is_some() { 0 } else { 1 };
    for (language, phrases) in PHRASES {
        let mut score = 0;
        for phrase in phrases.split('|') {
            if phrase.len() > 1 && unindented.contains(phrase) {
                score += 1;
            }
        }
        if score > best_score && can_be(language, &unindented) {
            best = language;
            best_score = score;
        }
    }
    best
}

/// The commonest language that writes its branches, loops and functions as the text does, if it has any.
fn language_by_shape(unindented: &str) -> Option<Language> {
    let has_header = |ending: char| {
        let words = [
            "if ", "if(", "for ", "for(", "while", "def ", "function", "void ", "switch",
        ];
        unindented
            .lines()
            .any(|line| line.ends_with(ending) && words.iter().any(|word| line.starts_with(word)))
    };
    let count = |test: fn(&str) -> bool| unindented.lines().filter(|line| test(line)).count();
    let is_declaration = |line: &str| {
        line.ends_with(';')
            && line
                .split([' ', '<', '['])
                .any(|word| C_TYPES.contains(&word))
    };
    if count(is_numbered_statement) >= FEWEST_LINES {
        Some(Language::Basic)
    } else if has_header('{')
        || has_header(';')
        || has_header('}')
        || count(is_declaration) >= FEWEST_LINES
    {
        Some(Language::C)
    } else if count(|line| {
        ["const ", "let ", "var "]
            .iter()
            .any(|word| line.starts_with(word))
            && line.contains(" = ")
    }) > 0
        && unindented.contains(";\n")
    {
        Some(Language::JavaScript)
    } else if unindented.contains("\n(def") {
        Some(Language::Lisp)
    } else if has_header(':') {
        Some(Language::Python)
    } else if unindented.contains("\nend\n") && unindented.contains("\nif ") {
        Some(Language::Matlab)
    } else {
        None
    }
}

/// Whether a line is like `120 if r < 86 then 270`.
fn is_numbered_statement(line: &str) -> bool {
    let Some((number, statement)) = line.split_once(' ') else {
        return false;
    };
    number.parse::<u32>().is_ok_and(|number| number % 10 == 0)
        && statement.starts_with(char::is_alphabetic)
        && statement.contains('=')
}

/// Whether the text has what no program in that language is without.
fn can_be(language: Language, unindented: &str) -> bool {
    let has_braces = unindented.contains("{\n") || unindented.contains("\n}");
    if language.needs_semicolons() {
        unindented.contains(';')
    } else if matches!(
        language,
        Language::Matlab | Language::Julia | Language::Ruby
    ) {
        unindented.contains("\nend") || !has_braces
    } else {
        true
    }
}
