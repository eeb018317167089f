(** The first format version that has a rule, and all that it uses. No bound rests on it. *)

From Coq Require Import BinNat List.
From Spancert Require Import Certificate.Upper Certificate.Sizes Certificate.Lower.
From Spancert Require Import Certificate.Certificate Util.Lists Lower.Family.
Import ListNotations.

Definition instance_families (given : instance) : list family := map snd (instance_terms given).

Definition action_families (a : action) : list family :=
  match a with
  | Rewrite call _ | Stuck call | Leave call _ => [call]
  | Use call _ given _ => call :: instance_families given
  end.

Definition derivation_families (run : derivation) : list family :=
  instance_families (derivation_with run) ++ flat_map action_families (derivation_actions run).

Definition lemma_families (l : lemma) : list family :=
  lemma_call l :: match lemma_result l with Some t => [t] | None => [] end
  ++ derivation_families (lemma_base l) ++ derivation_families (lemma_step l).

Definition lower_version (r : lower_rule) : N :=
  let with_families first ts := if all is_uniform ts then first else 3%N in
  match r with
  | Confluence _ _ | Relative _ => 1
  | ByInduction l => with_families 1 (lemma_families l)
  | ByLongerInduction _ _ => 3
  | EndlessRun _ t run | Witness _ t _ run => with_families 1 (t :: derivation_families run)
  | DoublingWitness _ _ t _ run => with_families 2 (t :: derivation_families run)
  end%N.

Definition rule_version (r : proof_rule) : N :=
  match r with
  | UpperStep (ShallowTuples _ _ | Depth _ | Paths _ _ _ | UpperLogs _ _)
  | SizesStep (Halving _ _ _ _ | Levels _ _ _ _ _ | SizeLogs _ _ | Maxima _ _ _ | Counter _)
  | CarryStep (NoPaidParallelCalls | CarryShallow)
  | ClaimStep _ _ _ => 2
  | LowerStep lower => lower_version lower
  | _ => 1
  end.
