(** Each instance of a call has the run that its derivation replays, or one that reaches the
    target. *)

From Coq Require Import Arith Lia List NArith.
From Spancert Require Import Spec Util.Result Util.Lists Terms.Term Terms.Evaluation.
From Spancert Require Import Terms.System Terms.SystemProof Terms.Matching Terms.MatchingProof.
From Spancert Require Import Certificate.Lower Lower.Count Lower.CountProof.
From Spancert Require Import Lower.Family Lower.FamilyProof.
From Spancert Require Import Lower.Patterns Lower.PatternsProof Lower.Cost Lower.CostProof.
From Spancert Require Import Lower.Runs.
From Spancert Require Import Lower.Statement Lower.StatementProof Lower.Returns Lower.ReturnsProof.
From Spancert Require Import Lower.Derivation Lower.Choice.
From Spancert Require Import Lower.Substitution Lower.SubstitutionProof.
Import ListNotations.

Definition scope_rules (here : scope) : list rule := rules (scope_system here).

Definition scope_counts (here : scope) : measure := measure_of (scope_measure here).

(** The system is well formed, and the earlier lemmas about its measure hold with the constant
    [D]. *)
Record sound_scope (here : scope) (D : nat) : Prop := {
  scope_well_formed : well_formed (scope_system here);
  constant_positive : 1 <= D;
  lemmas_proved : forall s, In s (scope_lemmas here) -> statement_measure s = scope_measure here ->
    proved_with (scope_rules here) (scope_counts here) D s
}.

Section Replay.
  Variables (here : scope) (assumption : hypothesis) (D : nat) (w : weights) (target : nat).
  Variables (fixed : list name) (origin : environment).

  Local Notation sys := (scope_system here).
  Local Notation R := (scope_rules here).
  Local Notation m := (scope_counts here).
  Local Notation choice := (chooses R fixed origin).

  (** The hypothesis holds wherever its parameter is less than [bases] above its value in
      [origin]. *)
  Definition assumption_holds : Prop :=
    forall s kept ρ, assumption = Some (s, kept) -> normal_environment R ρ ->
      (forall n bases, kept = Some (n, bases) -> In (OfNumber n) fixed ->
         number_of ρ n < N.to_nat bases + number_of origin n) ->
      holds_at R m target (use_weight w) (scale w) s ρ.

  Hypothesis Scope : sound_scope here D.
  Hypothesis Scale : paid_weight w * D <= scale w.
  Hypothesis Assumed : assumption_holds.

  Let WellFormed : well_formed sys := scope_well_formed _ _ Scope.

  Definition reaches (ρ : environment) (found : outcome) : term -> Prop :=
    achieves R m target (fun c => meets w (number_of ρ) c (snd found)) (describes R ρ (fst found)).

  Lemma reaches_at_once ρ finish t : describes R ρ finish t -> reaches ρ (finish, nothing) t.
  Proof. intros Described. exists 0, t. simpl. auto using runs_refl, meets_nothing. Qed.

  (** ** Lemmas *)

  Lemma found_lemma_holds back s kept σ ρ :
    find_lemma here assumption back = Ok (s, kept) -> statement_measure s = scope_measure here ->
    keeps σ kept = true -> normal_values R σ -> allowed R fixed origin ρ ->
    holds_at R m target (if N.eqb back 0 then use_weight w else paid_weight w) (scale w)
             s (compose ρ σ).
  Proof.
    intros Found%require_ok Measure Keeps Values [Normal%(values_normal _ _ Values) Origin].
    destruct (N.eqb back 0).
    - apply (Assumed _ _ _ Found Normal). intros n bases -> Same%Origin.
      cbn [keeps same_at compose number_of] in *. rewrite value_split.
      destruct (split_constant (number_for σ n)) as [above rest]. cbn [fst snd].
      apply andb_prop in Keeps as [Less%N.ltb_lt ->%count_eqb_spec]. rewrite value_parameter. lia.
    - rewrite nth_N_spec in Found. destruct (nth_error _ _) eqn:Listed; [|discriminate].
      injection Found as -> _. apply nth_error_In in Listed.
      apply (holds_at_weaken _ _ _ _ _ _ _ _ _
        (lemmas_proved _ _ Scope s Listed Measure _ _ Normal)).
      intros claim c Enough%(Nat.mul_le_mono_l _ _ (paid_weight w)).
      pose proof (Nat.mul_le_mono_r _ _ c Scale) as Scaled. lia.
  Qed.

  Definition shifted (offset : N) (ρ : environment) : environment :=
    {| term_of := fun x => term_of ρ (x - offset)%N;
       number_of := fun n => number_of ρ (n - offset)%N |}.

  Lemma shifted_renaming offset ρ later a :
    same_at (shifted offset ρ) later (renamed offset a) ->
    same_at ρ (compose later (renaming offset)) a.
  Proof. destruct a; simpl; rewrite N.add_sub; [trivial | lia]. Qed.

  Lemma use_lemma_sound call back given offset before found after :
    use_lemma here assumption call back given offset before = Ok (found, after) ->
    choice before after (fun ρ => reaches ρ found (denote ρ call)).
  Proof.
    intros Used. take Used as [general kept] Found. take Used as [] Measure.
    take Used as listed Read.
    set (σ := override (known_names general) listed (renaming offset)) in *.
    take Used as [] Keeps. take Used as special Instantiated. take Used as [] Same.
    take Used as used Taken. injection Used as <- <-. apply family_eqb_spec in Same as <-.
    assert (Values : normal_values R σ).
    { apply override_normal; [exact (read_values_ok WellFormed _ _ _ Read)|].
      apply variables_normal. simpl. eauto. }
    apply (chooses_new _ _ _ _ _ _ _ _ Taken). intros ρ Allowed.
    destruct (found_lemma_holds _ _ _ σ ρ Found (counted_eqb_ok _ _ Measure) Keeps Values Allowed)
      as (chosen & Normal & Agree & Claims).
    exists (shifted offset chosen). split; [intros x; apply Normal|]. intros later Old New.
    apply (claims_frame _ _ _ _ _ _ _ (compose later σ)) in Claims.
    - apply (instantiated_claims _ _ _ _ _ _ Values Instantiated) in Claims.
      apply (achieves_weaken _ _ _ _ _ _ _ _ Claims); [|trivial].
      destruct (N.eqb back 0); intros c; [apply meets_assuming | apply meets_paying].
    - apply (agree_trans _ _ _ _ (agree_sym _ _ _ Agree)). intros a Known.
      exact (compose_frame _ _ _ _ (agree_flat_map _ _ _ _ _ Old Known)).
    - intros a Unknown. apply (same_at_trans _ (compose later (renaming offset))).
      + apply shifted_renaming, New, in_map, Unknown.
      + apply override_other. apply in_unknown_names in Unknown. apply Unknown.
  Qed.

  (** ** Calls that are left *)

  Lemma all_normal_or_not us : Forall (normal R) us \/ ~ Forall (normal R) us.
  Proof.
    induction us as [|u us IH]; [auto|]. rewrite Forall_cons_iff.
    pose proof (normal_decidable WellFormed u : normal R u \/ ~ normal R u) as Decided. tauto.
  Qed.

  (** The value has to be chosen before it is known that the call is ready. *)
  Lemma result_of_call f us : returns sys f = Ok true ->
    exists value, normal R value /\
      (Forall (normal R) us -> achieves R m target (fun _ => True) (eq value) (App f us)).
  Proof.
    intros Returns. destruct (all_normal_or_not us) as [Ready|NotReady].
    2: { exists inert. split; [exact (inert_normal WellFormed) | contradiction]. }
    destruct (returns_sound WellFormed f us target Returns Ready) as (tr & u & Run & [Normal|Dear]).
    - exists u. split; [exact Normal|]. exists 0, u. split; [exists tr; auto with arith | auto].
    - exists inert. split; [exact (inert_normal WellFormed)|]. exists target, u. split; [|auto].
      exists tr. split; [exact Run|]. pose proof (span_le_work tr) as Ordered. destruct m; lia.
  Qed.

  Definition performs (found : outcome) (call : family) (ρ : environment) : Prop :=
    ready R (denote ρ call) -> reaches ρ found (denote ρ call).

  Lemma leave_call_sound call x before after :
    leave_call here call x before = Ok after ->
    choice before after (performs (Returned (Any x), nothing) call).
  Proof.
    intros Left. take Left as returning Returns. take Left as [] Passed. subst returning.
    destruct call as [| | |f ts| | | |]; try discriminate.
    apply (chooses_new _ _ _ (names (Apply f ts)) [OfTerm x]);
      [cbn [fold_each]; rewrite Left; reflexivity|].
    intros ρ _. destruct (result_of_call f (map (denote ρ) ts) Returns) as (value & Normal & Run).
    exists {| term_of := fun _ => value; number_of := fun _ => 0 |}.
    split; [intros y; exact Normal|].
    intros later Old New. specialize (New _ (or_introl eq_refl)).
    unfold performs. rewrite <- (denote_frame _ _ _ Old). intros Ready.
    apply (achieves_weaken _ _ _ _ _ _ _ _ (Run Ready)); [intros c _; apply meets_nothing|].
    intros u <-. split; [exact New | exact Normal].
  Qed.

  (** ** Right sides *)

  Definition reaches_all (ρ : environment) (ends : list ending) (cost : estimate) (ts :
    list term) :=
    exists c us, runs_all R m ts c us /\
      (target <= c \/ meets w (number_of ρ) c cost /\ Forall2 (describes R ρ) ends us).

  Lemma reaches_cons ρ finish cost t ends others ts :
    reaches ρ (finish, cost) t -> reaches_all ρ ends others ts ->
    reaches_all ρ (finish :: ends) (beside m cost others) (t :: ts).
  Proof.
    intros (c & u & Run & First) (d & us & Runs & Rest).
    exists (combine_costs m c d), (u :: us). split; [apply runs_cons; assumption|].
    destruct First as [Dear|[Meets Described]]; [left; destruct m; simpl; lia|].
    destruct Rest as [Dear|[MeetAll DescribedAll]]; [left; destruct m; simpl; lia|].
    auto using meets_beside.
  Qed.

  Lemma returned_described ρ ends us : Forall2 (describes R ρ) ends us ->
    forall results, returned ends = Some results -> us = map (denote ρ) results /\
      Forall (normal R) us.
  Proof.
    induction 1 as [|[value| | |] u ends us Described _ IH]; simpl; intros results Found;
      try discriminate.
    - injection Found as <-. auto.
    - destruct (returned ends) as [others|]; [|discriminate]. injection Found as <-.
      destruct Described as [-> Normal], (IH others eq_refl) as [-> Others]. auto.
  Qed.

  Lemma arguments_returned ρ f ends cost ts results :
    reaches_all ρ ends cost ts -> returned ends = Some results ->
    reaches ρ (Tail (Apply f results), cost) (App f ts).
  Proof.
    intros (c & us & Runs & Good) Found. exists c, (App f us). split; [apply runs_below, Runs|].
    destruct Good as [Dear|[Meets Described]]; [auto | right].
    destruct (returned_described _ _ _ Described _ Found) as [-> Normal]. repeat split; assumption.
  Qed.

  Lemma arguments_unfinished ρ f ends cost ts : reaches_all ρ ends cost ts ->
    reaches ρ (if any is_unbounded ends then Unbounded else Unfinished, cost) (App f ts).
  Proof.
    intros (c & us & Runs & Good). exists c, (App f us). split; [apply runs_below, Runs|].
    destruct Good as [Dear|[Meets Described]]; [auto | right]. split; [exact Meets|].
    destruct (any is_unbounded ends) eqn:Found; [|exact I].
    apply any_spec in Found as ([] & Member & Passed); try discriminate.
    destruct (Forall2_in _ _ _ _ Described Member) as (u & _ & []).
  Qed.

  Lemma reaches_constructor ρ f results cost t : is_defined sys f = false ->
    reaches ρ (Tail (Apply f results), cost) t -> reaches ρ (Returned (Apply f results), cost) t.
  Proof.
    intros Constructor%(is_defined_false WellFormed) Reaches.
    apply (achieves_weaken _ _ _ _ _ _ _ _ Reaches); [trivial|]. intros u [-> Ready].
    split; [reflexivity|].
    exact (normal_constructor _ (rules_proper _ WellFormed) _ _ Constructor Ready).
  Qed.

  Lemma reaches_then ρ call so_far t finish own :
    reaches ρ (Tail call, so_far) t -> performs (finish, own) call ρ ->
    reaches ρ (finish, both so_far own) t.
  Proof.
    intros (c & u & Run & [Dear|(Meets & -> & Ready)]) Performs; [exists c, u; auto|].
    destruct (Performs Ready) as (d & v & Further & Good). exists (c + d), v.
    split; [exact (runs_trans _ _ _ _ _ _ _ Run Ready Further)|].
    destruct Good as [Dear|[MeetsToo Described]]; [left; lia | right].
    split; [apply meets_both|]; assumption.
  Qed.

  Definition normal_on (σ : substitution) (t : term) : Prop :=
    forall x, In x (variables t) -> normal R (σ x).

  Lemma reaches_by_rule ρ r σ finish cost : In r R -> ready R (subst σ (lhs r)) ->
    (normal_on σ (rhs r) -> reaches ρ (finish, cost) (subst σ (rhs r))) ->
    reaches ρ (finish, both (paying (if free r then [] else one)) cost) (subst σ (lhs r)).
  Proof.
    intros Member Ready Right. pose proof (rules_proper _ WellFormed) as Proper.
    assert (Step : contracts R r (subst σ (lhs r)) (subst σ (rhs r))) by (repeat split; eauto).
    destruct Right as (c & u & Run & Good).
    { destruct (contracts_matcher _ Proper _ _ _ Step) as (τ & Normal & _ & Same).
      intros x Inside. rewrite (subst_agree _ _ _ _ Same Inside). apply Normal. }
    exists (price r + c), u. split.
    - apply (runs_fire _ _ _ _ _ _ _ Step); [|exact Run].
      destruct (Proper r Member) as [Rooted _], (lhs r); [contradiction | discriminate].
    - destruct Good as [Dear|[Meets Described]]; [left; lia | right]. split; [|exact Described].
      apply meets_both; [apply meets_paying | exact Meets].
      pose proof (Nat.mul_le_mono_l _ _ (paid_weight w) (constant_positive _ _ Scope)) as OneStep.
      unfold price. destruct (free r); simpl; lia.
  Qed.

  (** ** The replay *)

  Definition sound_replayer (next : replayer) : Prop :=
    forall call before found after, next call before = Ok (found, after) ->
      choice (taken before) (taken after) (performs found call).

  Section Action.
    Variable next : replayer.
    Hypothesis Next : sound_replayer next.

    Lemma continue_sound so_far call before found after :
      continue next so_far call before = Ok (found, after) ->
      choice (taken before) (taken after)
             (fun ρ => forall t, reaches ρ (Tail call, so_far) t -> reaches ρ found t).
    Proof.
      intros Done. take Done as [[finish own] last] Called. take Done as [] Few.
      injection Done as <- <-.
      apply (chooses_weaken (Next _ _ _ _ Called)). eauto using reaches_then.
    Qed.

    Definition sound_on (bound : matcher) (t : term) : Prop :=
      forall before found after, replay_term here next bound t before = Ok (found, after) ->
        choice (taken before) (taken after) (fun ρ =>
          normal_on (substitution_of ρ bound) t ->
            reaches ρ found (subst (substitution_of ρ bound) t)).

    Lemma replay_arguments_sound bound ts : (forall t, In t ts -> sound_on bound t) ->
      forall before ends cost after,
      replay_arguments here (replay_term here next bound) ts before = Ok (ends, cost, after) ->
      choice (taken before) (taken after) (fun ρ =>
        (forall t, In t ts -> normal_on (substitution_of ρ bound) t) ->
        reaches_all ρ ends cost (map (subst (substitution_of ρ bound)) ts)).
    Proof.
      induction ts as [|t ts IH]; cbn [replay_arguments]; intros Each before ends cost after Done.
      - injection Done as <- <- <-. apply chooses_nothing. intros ρ _ _.
        exists 0, []. auto using runs_nil, meets_nothing.
      - take Done as [[finish own] between] First. take Done as [[others rest] last] Rest.
        injection Done as <- <- <-. apply Each in First; [|left; reflexivity].
        apply IH in Rest; [|auto with datatypes]. apply (chooses_both First Rest).
        intros ρ Reaches ReachesAll Normal. apply reaches_cons; auto with datatypes.
    Qed.

    Lemma replay_term_sound bound t : sound_on bound t.
    Proof.
      induction t as [x|f ts IH] using term_induction; intros before found after Done.
      { injection Done as <- <-. apply chooses_nothing. intros ρ _ Normal. apply reaches_at_once.
        split; [reflexivity | apply Normal; left; reflexivity]. }
      take Done as [[ends cost] between] Arguments.
      apply (replay_arguments_sound _ _ IH) in Arguments.
      assert (Below : forall σ, normal_on σ (App f ts) -> forall t, In t ts -> normal_on σ t).
      { intros σ Normal t Member x Inside. eauto using variables_argument. }
      cbn [subst].
      destruct (returned ends) as [results|] eqn:Results;
        [destruct (is_defined sys f) eqn:Defined|].
      - apply (chooses_both Arguments (continue_sound _ _ _ _ _ Done)).
        intros ρ Reaches Further Normal. apply Further, (arguments_returned _ _ ends); auto.
      - injection Done as <- <-. apply (chooses_weaken Arguments). intros ρ Reaches Normal.
        apply (reaches_constructor _ _ _ _ _ Defined), (arguments_returned _ _ ends); auto.
      - injection Done as <- <-. apply (chooses_weaken Arguments). intros ρ Reaches Normal.
        apply arguments_unfinished. auto.
    Qed.

    Lemma replay_action_sound a : sound_replayer (replay_action here assumption next a).
    Proof.
      destruct a as [written index|written|written [x|]|written back given offset];
        intros call before found after Done; unfold replay_action in Done.
      - take Done as r Rule. take Done as bound Matched. take Done as [[finish cost] last] Right.
        injection Done as <- <-. apply (chooses_weaken (replay_term_sound _ _ _ _ _ Right)).
        intros ρ Reaches. unfold performs. rewrite (match_family_ok ρ _ _ _ Matched). intros Ready.
        apply reaches_by_rule; try assumption. apply (in_rules WellFormed).
        exists index. exact (require_ok _ _ _ _ Rule).
      - take Done as [] Checked. injection Done as <- <-. apply chooses_nothing.
        intros ρ [Normal _] _.
        apply reaches_at_once.
        split; [reflexivity | exact (check_normal_ok WellFormed _ _ Checked Normal)].
      - take Done as used Left. injection Done as <- <-. exact (leave_call_sound _ _ _ _ Left).
      - injection Done as <- <-. apply chooses_nothing. intros ρ _ Ready. apply reaches_at_once.
        split; auto.
      - take Done as [[finish cost] used] Used. apply use_lemma_sound in Used.
        destruct finish as [value|tail_call| |].
        2: { apply (chooses_both Used (continue_sound _ _ _ _ _ Done)). unfold performs. auto. }
        all: injection Done as <- <-; apply (chooses_weaken Used); unfold performs; auto.
    Qed.
  End Action.

  Lemma replay_call_sound fuel : sound_replayer (replay_call here assumption fuel).
  Proof.
    assert (Stays : forall call used, choice used used (performs (Tail call, nothing) call)).
    { intros call used. apply chooses_nothing. intros ρ _ Ready. apply reaches_at_once. split; auto.
    }
    induction fuel as [|fuel IH]; intros call before found after; cbn [replay_call];
      (destruct (pending before) as [|a rest]; [intros [= <- <-]; apply Stays|]); [discriminate|].
    intros Done. take Done as [] Announced. exact (replay_action_sound _ IH _ _ _ _ _ Done).
  Qed.

  Theorem replay_sound call run found :
    replay here assumption fixed call run = Ok found -> normal_environment R origin ->
    exists ρ, normal_environment R ρ /\ agree fixed origin ρ /\ performs found call ρ.
  Proof.
    intros Done Normal. take Done as [last after] Replayed.
    destruct (pending after); [|discriminate]. injection Done as ->.
    destruct (replay_call_sound _ _ _ _ _ Replayed (incl_refl _)) as [_ Choice].
    destruct (Choice origin (conj Normal (agree_refl _ _))) as (ρ & Allowed & _ & Performs).
    exists ρ. repeat split; try apply Allowed. exact (Performs ρ Allowed (agree_refl _ _)).
  Qed.
End Replay.

Lemma no_assumption here w target fixed origin : assumption_holds here None w target fixed origin.
Proof. discriminate. Qed.
