rules: [rules/keys.yaml, rules/more]
builtin: true
select: [-*, late-*, 'tag:migration', redundant-expression, lost-item]
exclude: [vendor/, '**/*.pb.c']
build: out
