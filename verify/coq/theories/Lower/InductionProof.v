(** The rule [lemma] is sound.

    Let the earlier lemmas hold with the constant D, and let the coefficients of a case's claim add
    up to k. The lemma holds with any constant K ≥ k × D: the uses of the hypothesis pay for their
    part of the claim with the same K, and the largest paid product for the rest. *)

From Coq Require Import Arith Lia List NArith.
From Spancert Require Import Spec Util.Result Util.Lists Util.Polynomial Certificate.Lower.
From Spancert Require Import Lower.Count Lower.CountProof Lower.Family Lower.FamilyProof.
From Spancert Require Import Lower.PatternsProof Lower.Cost Lower.CostProof Lower.Statement.
From Spancert Require Import Lower.StatementProof Lower.Derivation.
From Spancert Require Import Lower.DerivationProof Lower.Induction.
From Spancert Require Import Lower.Substitution Lower.SubstitutionProof.
Import ListNotations.

Definition induction_weights (D K : nat) : weights :=
  {| use_weight := D; paid_weight := K; scale := K * D |}.

Lemma covered_claim D K ν claimed a c :
  1 <= D -> coefficient_sum claimed * D < K ->
  is_covered claimed (assumed a) (paid_products a) = true ->
  meets_alternative (induction_weights D K) ν c a -> count_value ν claimed <= K * c.
Proof.
  intros Positive Large Covered [Base Paid]. simpl in Base, Paid.
  assert (exists slack, K * c = count_value ν (assumed a) + slack) as [slack Slack].
  { exists (K * c - count_value ν (assumed a)).
    enough (count_value ν (assumed a) <= K * c) by lia. apply (Nat.mul_le_mono_pos_l _ _ D); lia. }
  apply (is_covered_ok ν K (D * slack)) in Covered.
  - rewrite Slack. apply (Nat.mul_le_mono_pos_l _ _ K); [lia|].
    apply Nat.lt_le_incl, (Nat.mul_le_mono_r _ _ slack) in Large. lia.
  - intros m Product%Paid. apply (f_equal (Nat.mul D)) in Slack. lia.
Qed.

Lemma ends_in_ok R ρ expected found u :
  ends_in expected found = true -> describes R ρ found u -> describes R ρ expected u.
Proof.
  destruct expected, found; try discriminate; simpl; trivial; intros ->%family_eqb_spec; trivial.
Qed.

Section Lemma.
  Variables (here : scope) (D : nat).
  Hypothesis Scope : sound_scope here D.

  Local Notation R := (scope_rules here).
  Local Notation m := (scope_counts here).

  Section Cases.
    Variables (goal : statement) (n : N).
    Hypothesis Ready : always_ready R (statement_call goal).
    Hypothesis Known : In (OfNumber n) (known_names goal).

    (** The case is replayed with [smaller] for the parameter, and then speaks of [ρ]. *)
    Lemma check_case_sound assumption value run claimed K target smaller ρ :
      check_case here assumption goal n value run = Ok claimed ->
      coefficient_sum claimed * D < K -> normal_environment R ρ ->
      (forall ν, ν n = smaller -> count_value ν value = number_of ρ n) ->
      assumption_holds here assumption (induction_weights D K) target (known_names goal)
                       (with_number n smaller ρ) ->
      holds_at R m target 1 K goal ρ.
    Proof.
      intros Checked Large Normal Value Assumed. take Checked as listed Read.
      set (σ := override (known_names goal) (setting n value) listed) in *.
      take Checked as case Instantiated. take Checked as [finish cost] Replayed.
      take Checked as [] Ends. take Checked as [] Covered. injection Checked as <-.
      assert (Values : normal_values R σ).
      { apply override_normal; [apply variables_normal; simpl; eauto|].
        exact (read_values_ok (scope_well_formed _ _ Scope) _ _ _ Read). }
      destruct (replay_sound _ _ D (induction_weights D K) _ _ _ Scope (le_n _) Assumed
                             _ _ _ Replayed Normal)
        as (chosen & NormalChosen%(values_normal _ _ Values) & Agree & Performs).
      exists (compose chosen σ). split; [exact NormalChosen|]. split.
      - apply (agree_trans _ _ (compose chosen (setting n value))); [|apply override_listed].
        intros a Same%Agree. destruct a as [x|other]; [exact Same|].
        cbn [same_at compose number_of setting with_count unchanged number_for].
        simpl in Same. destruct (N.eqb_spec other n) as [Induced|Different].
        + rewrite Induced in *. symmetry. auto.
        + rewrite value_parameter. exact Same.
      - apply (instantiated_claims _ _ _ _ _ _ Values Instantiated).
        eapply achieves_weaken; [apply Performs | | intros u; apply ends_in_ok, Ends].
        + rewrite (instantiated_call _ _ _ _ _ Values Instantiated). apply Ready, NormalChosen.
        + apply any_spec in Covered as (a & Member & Covered). intros c Meets. rewrite Nat.mul_1_l.
          apply (covered_claim D K _ _ a c (constant_positive _ _ Scope) Large Covered).
          exact (proj1 (Forall_forall _ _) Meets a Member).
    Qed.

    Lemma cases_prove bases step firsts last :
      map_each (check_base here goal n) (numbered bases) = Ok firsts ->
      check_case here (Some (goal, Some (n, length_N bases))) goal n (raised n (length_N bases))
                 step = Ok last ->
      proved R m goal.
    Proof.
      intros Bases%map_each_ok Step. rewrite length_N_spec in Step.
      set (K := S (sum_of coefficient_sum (last :: firsts) * D)).
      assert (Large : forall claimed, In claimed (last :: firsts) ->
                coefficient_sum claimed * D < K).
      { intros claimed Member. apply le_n_S, Nat.mul_le_mono_r, sum_of_member, Member. }
      exists K. intros target ρ. remember (number_of ρ n) as value eqn:Value. revert ρ Value.
      induction value as [value IH] using lt_wf_ind. intros ρ Value Normal.
      destruct (nth_error bases value) as [base|] eqn:Found.
      - rewrite <- (Nat2N.id value) in Found. apply in_numbered in Found.
        destruct (Forall2_in _ _ _ _ Bases Found) as (claimed & Member & Base).
        unfold check_base in Base.
        assert (Checked : check_case here None goal n (constant (N.of_nat value)) base = Ok claimed)
          by (destruct (N.eqb _ 0); exact (within_ok _ _ _ _ Base)).
        apply (check_case_sound _ _ _ _ K target 0 ρ Checked);
          [apply Large; right; exact Member | exact Normal | | apply no_assumption].
        intros ν _. rewrite value_constant. lia.
      - apply nth_error_None in Found.
        apply (check_case_sound _ _ _ _ K target (value - length bases) ρ Step);
          [apply Large; left; reflexivity | exact Normal | simpl; lia |].
        intros s kept inner [= <- <-] NormalInner Kept. specialize (Kept _ _ eq_refl Known).
        simpl in Kept. rewrite N.eqb_refl in Kept.
        assert (Smaller : number_of inner n < value) by lia.
        apply (holds_at_weaken _ _ _ _ _ _ _ _ _ (IH _ Smaller inner eq_refl NormalInner)).
        intros claim c Enough%(Nat.mul_le_mono_l _ _ D). cbn [induction_weights use_weight scale].
        lia.
    Qed.
  End Cases.

  Theorem check_lemma_sound l further s : check_lemma here l further = Ok s ->
    statement_measure s = scope_measure here /\ proved R m s.
  Proof.
    intros Checked. take Checked as call Call. take Checked as finish Finish.
    take Checked as [] Known.
    take Checked as first Base. take Checked as second Step. injection Checked as <-.
    split; [reflexivity|]. refine (cases_prove _ _ _ _ _ _ _ _ Base Step).
    - exact (read_call_ok (scope_well_formed _ _ Scope) _ _ Call).
    - apply (all_known _ _ Known). left. reflexivity.
  Qed.
End Lemma.
