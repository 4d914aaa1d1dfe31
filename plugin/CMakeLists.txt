unify_add_stage(Term)
