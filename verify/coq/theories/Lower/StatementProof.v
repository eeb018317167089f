(** What a statement means.

    An argument that is left may never return, and whether it does cannot be decided. So everything
    is said for a [target]: the run does what is claimed, or it already costs that much. *)

From Coq Require Import Arith Bool Lia List NArith.
From Spancert Require Import Spec Util.Result Util.Lists Util.Table.
From Spancert Require Import Terms.Evaluation Terms.System Terms.SystemProof Certificate.Lower.
From Spancert Require Import Lower.CountProof Lower.Family Lower.FamilyProof.
From Spancert Require Import Lower.Patterns Lower.PatternsProof Lower.Runs Lower.Statement.
From Spancert Require Import Lower.Substitution Lower.SubstitutionProof.
Import ListNotations.

Lemma counted_eqb_ok a b : counted_eqb a b = true -> a = b.
Proof. destruct a as [[]|], b as [[]|]; easy. Qed.

Lemma in_known_names a s : In a (known_names s) <-> In a (names (statement_call s)).
Proof. unfold known_names. rewrite in_add_names. simpl. tauto. Qed.

Lemma in_unknown_names a s : In a (unknown_names s) <->
  In a (ending_names (statement_end s) ++ count_names (statement_cost s)) /\ ~ In a (known_names s).
Proof.
  unfold unknown_names. rewrite filter_In, in_add_names.
  destruct (has_name_spec a (known_names s)); simpl; intuition discriminate.
Qed.

Lemma known_frame s ρ ρ' :
  agree (known_names s) ρ ρ' -> denote ρ (statement_call s) = denote ρ' (statement_call s).
Proof. intros Agree. apply denote_frame. intros a Known%in_known_names. auto. Qed.

Section Meaning.
  Variables (R : list rule) (m : measure).

  Definition describes (ρ : environment) (finish : ending) (u : term) : Prop :=
    match finish with
    | Returned t => u = denote ρ t /\ normal R u
    | Tail t => u = denote ρ t /\ ready R u
    | Unfinished => True
    | Unbounded => False
    end.

  Lemma describes_frame ρ ρ' finish u :
    agree (ending_names finish) ρ ρ' -> describes ρ finish u -> describes ρ' finish u.
  Proof. destruct finish; simpl; auto; intros ->%denote_frame; auto. Qed.

  Section Target.
    Variable target : nat.

    Definition achieves (enough : nat -> Prop) (last : term -> Prop) (t : term) : Prop :=
      exists c u, runs R m t c u /\ (target <= c \/ enough c /\ last u).

    Lemma achieves_weaken (enough enough' : nat -> Prop) (last last' : term -> Prop) t :
      achieves enough last t -> (forall c, enough c -> enough' c) ->
        (forall u, last u -> last' u) ->
      achieves enough' last' t.
    Proof. intros (c & u & Run & Good) Cost Last. exists c, u. intuition. Qed.

    (** The instance [ρ] has a run to its result, with [above / below] times the cost claimed. *)
    Definition claims (above below : nat) (s : statement) (ρ : environment) : Prop :=
      achieves (fun c => above * count_value (number_of ρ) (statement_cost s) <= below * c)
               (describes ρ (statement_end s)) (denote ρ (statement_call s)).

    (** The result is normal only for the values that are chosen here for the unknown names. *)
    Definition holds_at (above below : nat) (s : statement) (ρ : environment) : Prop :=
      exists chosen, normal_environment R chosen /\ agree (known_names s) ρ chosen /\
                     claims above below s chosen.

    Lemma holds_at_weaken above below above' below' s ρ : holds_at above below s ρ ->
      (forall claim c, above * claim <= below * c -> above' * claim <= below' * c) ->
      holds_at above' below' s ρ.
    Proof.
      intros (chosen & Normal & Agree & Claims) Weaker. exists chosen. repeat split; try assumption.
      apply (achieves_weaken _ _ _ _ _ Claims); auto.
    Qed.

    Lemma claims_frame above below s ρ ρ' :
      agree (known_names s) ρ ρ' -> agree (unknown_names s) ρ ρ' ->
      claims above below s ρ -> claims above below s ρ'.
    Proof.
      intros Known Unknown Claims.
      assert (agree (ending_names (statement_end s) ++ count_names (statement_cost s)) ρ ρ')
        as [Ending Cost]%agree_app.
      { intros a Named. destruct (has_name_spec a (known_names s)); [auto|].
        apply Unknown, in_unknown_names. auto. }
      unfold claims. rewrite <- (known_frame _ _ _ Known), <- (count_frame _ _ _ Cost).
      apply (achieves_weaken _ _ _ _ _ Claims); eauto using describes_frame.
    Qed.
  End Target.

  Definition proved_with (D : nat) (s : statement) : Prop :=
    forall target ρ, normal_environment R ρ -> holds_at target 1 D s ρ.

  Definition proved (s : statement) : Prop := exists D, proved_with D s.

  Lemma proved_with_larger D E s : proved_with D s -> D <= E -> proved_with E s.
  Proof.
    intros Proved Larger target ρ Normal.
    apply (holds_at_weaken _ _ _ _ _ _ _ (Proved target ρ Normal)).
    intros claim c Enough. apply (Nat.mul_le_mono_r _ _ c) in Larger. lia.
  Qed.

  Lemma common_constant l : Forall proved l -> exists D, 1 <= D /\ Forall (proved_with D) l.
  Proof.
    induction 1 as [|s l [D Proved] _ (E & Positive & Rest)]; [exists 1; auto|].
    exists (D + E). split; [lia|].
    constructor; [apply (proved_with_larger D); [exact Proved | lia]|].
    revert Rest. apply Forall_impl. intros other Other.
    apply (proved_with_larger E); [exact Other | lia].
  Qed.

  (** ** Substitution *)

  Record normal_values (σ : values) : Prop := {
    values_closed : forall x, closed (term_for σ x);
    values_normal : forall ρ, normal_environment R ρ -> normal_environment R (compose ρ σ)
  }.

  Lemma variables_normal σ : (forall x, exists y, term_for σ x = Any y) -> normal_values σ.
  Proof.
    intros Renames. split; [intros x | intros ρ Normal x; simpl]; destruct (Renames x) as [y ->].
    - intros ρ hole. reflexivity.
    - apply Normal.
  Qed.

  Lemma override_normal listed σ τ :
    normal_values σ -> normal_values τ -> normal_values (override listed σ τ).
  Proof.
    intros First Second. split; [intros x | intros ρ Normal x]; simpl; destruct (has_name _ _).
    - apply First.
    - apply Second.
    - apply First, Normal.
    - apply Second, Normal.
  Qed.

  Section Instantiation.
    Variables (σ : values) (general special : statement) (ρ : environment).
    Hypothesis Values : normal_values σ.
    Hypothesis Instantiated : instantiate_statement σ general = Ok special.

    Lemma instantiate_ending_ok finish new u :
      instantiate_ending σ finish = Ok new -> describes ρ new u = describes (compose ρ σ) finish u.
    Proof.
      destruct finish as [t|t| |]; simpl; intros Done; try take Done as value Value;
        injection Done as <-; try reflexivity.
      all: simpl; unfold denote; rewrite (instantiate_ok ρ _ _ (values_closed _ Values) _ Value);
        reflexivity.
    Qed.

    Lemma instantiated_call :
      denote ρ (statement_call special) = denote (compose ρ σ) (statement_call general).
    Proof.
      pose proof Instantiated as Done.
      take Done as call Call. take Done as finish Finish. take Done as new Cost.
      injection Done as <-. apply (instantiate_ok ρ _ _ (values_closed _ Values) _ Call).
    Qed.

    Lemma instantiated_claims target above below :
      claims target above below special ρ <-> claims target above below general (compose ρ σ).
    Proof.
      unfold claims. rewrite instantiated_call.
      pose proof Instantiated as Done.
      take Done as call Call. take Done as finish Finish. take Done as new Cost.
      injection Done as <-. cbn [statement_cost statement_end].
      rewrite (instantiate_count_ok _ _ _ _ Cost).
      split; intros Claims; apply (achieves_weaken _ _ _ _ _ _ Claims); auto;
        intros u; rewrite (instantiate_ending_ok _ _ u Finish); auto.
    Qed.
  End Instantiation.
End Meaning.

Definition always_ready (R : list rule) (call : family) : Prop :=
  forall ρ, normal_environment R ρ -> ready R (denote ρ call).

Section Reading.
  Context {sys : system} (WellFormed : well_formed sys).

  Lemma read_call_ok written call : read_call sys written = Ok call ->
    always_ready (rules sys) call.
  Proof.
    intros Read. take Read as t Family. destruct t as [| | |f ts| | | |]; try discriminate.
    take Read as [] Defined. take Read as [] Arguments. injection Read as <-.
    intros ρ Normal. apply Forall_map, Forall_forall. intros t Member.
    exact (check_normal_ok WellFormed ρ t (check_each_ok _ _ _ Arguments t Member) Normal).
  Qed.

  Lemma read_value_ok entry x t : read_value sys entry = Ok (x, t) ->
    closed t /\ forall ρ, normal_environment (rules sys) ρ -> normal (rules sys) (denote ρ t).
  Proof.
    intros Read. take Read as value Family. take Read as [] Checked. injection Read as _ <-. split.
    - intros ρ hole. unfold denote. rewrite !(read_family_ok _ _ _ Family). reflexivity.
    - intros ρ. apply (check_normal_ok WellFormed), Checked.
  Qed.

  Lemma read_values_ok given expected σ :
    read_values sys given expected = Ok σ -> normal_values (rules sys) σ.
  Proof.
    intros Read. take Read as [] Named. take Read as entries Entries.
    assert (Each : forall x, closed (term_for σ x) /\ forall ρ,
              normal_environment (rules sys) ρ -> normal (rules sys) (denote ρ (term_for σ x))).
    { injection Read as <-. intros x. simpl. destruct (lookup x _) as [t|] eqn:Found.
      - apply lookup_of_bindings,
          (Forall2_in _ _ _ _ (Forall2_flip _ _ _ (map_each_ok _ _ _ Entries)))
          in Found as (entry & _ & Value). exact (read_value_ok _ _ _ Value).
      - split; [intros ρ hole; reflexivity | intros ρ Normal; apply Normal]. }
    split; [apply Each | intros ρ Normal x; apply Each, Normal].
  Qed.
End Reading.
