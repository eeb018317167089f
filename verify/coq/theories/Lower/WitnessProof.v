(** The rule [witness] is sound. *)

From Coq Require Import Arith Bool Lia List NArith.
From Spancert Require Import Spec Util.Result Util.Lists Terms.Term Terms.Evaluation.
From Spancert Require Import Terms.System Terms.SystemProof Certificate.Lower Findings.
From Spancert Require Import FindingsProof.
From Spancert Require Import Lower.Count Lower.CountProof Lower.Family Lower.FamilyProof.
From Spancert Require Import Lower.PatternsProof Lower.Cost Lower.CostProof Lower.Runs.
From Spancert Require Import Lower.Statement.
From Spancert Require Import Lower.StatementProof Lower.Derivation Lower.DerivationProof.
From Spancert Require Import Lower.Sequences Lower.Witness.
Import ListNotations.

(** Every parameter is [n], and every variable a variable of the start term. *)
Definition uniform (n : nat) : environment :=
  {| term_of := fun _ => inert; number_of := fun _ => n |}.

Definition members (ts : list family) (n : nat) : list term := map (denote (uniform n)) ts.

(** ** Symbols *)

Lemma all_symbols_ok test n t : all_symbols test t = true -> forall hole f,
  In f (symbols (fill (uniform n) t hole)) -> test f = true \/ In f (symbols hole).
Proof.
  induction t as [x| | |g ts IH|context times base IHcontext IHbase| | |] using family_induction;
    cbn [all_symbols fill]; intros Passed hole f; try discriminate; try contradiction; auto.
  - apply andb_true_iff in Passed as [Root Below]. rewrite all_spec in Below. rewrite symbols_app.
    intros [<-|(u & (t & <- & Member)%in_map_iff & Inside)%in_flat_map]; eauto.
  - apply andb_true_iff in Passed as [Context Base].
    induction (count_value _ times) as [|k Shorter]; [apply IHbase, Base|].
    intros [Own|Inner]%(IHcontext Context); auto.
Qed.

Lemma members_symbols test ts n : all (all_symbols test) ts = true ->
  Forall (fun u => forall f, In f (symbols u) -> test f = true) (members ts n).
Proof.
  rewrite all_spec. intros Passed. apply Forall_map, Forall_forall.
  intros t Each%Passed f [Own|[]]%(all_symbols_ok _ _ _ Each). exact Own.
Qed.

Lemma is_basic_ok sys f ts n : well_formed sys -> is_basic sys f ts = true ->
  defined (rules sys) f /\ Forall (constructor_term (rules sys)) (members ts n).
Proof.
  intros WellFormed [Defined%(is_defined_spec WellFormed)
    Below%(members_symbols _ _ n)]%andb_true_iff.
  split; [exact Defined|]. revert Below. apply Forall_impl. intros u Plain g us Inside.
  apply (is_defined_false WellFormed), negb_true_iff, Plain, in_symbols. eauto.
Qed.

(** ** Size *)

(** The member n of a family of linear size has at most [slope * n] symbols. *)
Fixpoint slope (t : family) : nat :=
  match t with
  | Apply _ ts => 1 + sum_of slope ts
  | Iterate context times base => coefficient_sum times * slope context + slope base
  | _ => 1
  end.

Lemma context_size n context hole : has_no_iteration context = true ->
  size (fill (uniform n) context hole) <= slope context + holes context * size hole.
Proof.
  induction context as [x| | |f ts IH| | | |] using family_induction;
    try discriminate; try (simpl; lia).
  cbn [has_no_iteration fill slope holes]. rewrite all_spec, size_app. intros Flat.
  fold (sum_of holes ts). rewrite Nat.mul_comm, <- sum_of_scale, <- Nat.add_assoc, <- sum_of_add.
  apply le_n_S. unfold sum_of at 1. rewrite map_map. apply sum_of_le.
  intros t Member. rewrite Nat.mul_comm. auto.
Qed.

Lemma linear_count n p : 1 <= n -> is_linear p = true ->
  count_value (number_of (uniform n)) p <= coefficient_sum p * n.
Proof.
  intros Positive. induction p as [|[m c] p IH]; [reflexivity|]. unfold coefficient_sum in *.
  rewrite sum_of_cons. pose proof (Nat.mul_le_mono_l _ _ (N.to_nat c) Positive) as Constant.
  destruct m as [|[parameter|parameter] [|a m]]; try discriminate; intros Rest%IH; simpl in *; lia.
Qed.

Lemma linear_size n t :
  1 <= n -> has_linear_size t = true -> size (denote (uniform n) t) <= slope t * n.
Proof.
  intros Positive. unfold denote.
  induction t as [x| | |f ts IH|context times base _ IH| | |] using family_induction;
    try discriminate; try (simpl; lia);
    cbn [has_linear_size fill slope].
  - rewrite all_spec, size_app, Nat.mul_add_distr_r. intros Linear. apply Nat.add_le_mono; [lia|].
    rewrite Nat.mul_comm, <- sum_of_scale. unfold sum_of at 1. rewrite map_map. apply sum_of_le.
    intros t Member. rewrite Nat.mul_comm. auto.
  - rewrite !andb_true_iff.
    intros [[[Flat OneHole%Nat.eqb_eq] Times%(linear_count n _ Positive)] Base%IH].
    apply (Nat.mul_le_mono_r _ _ (slope context)) in Times.
    enough (Layers : forall k u,
              size (Nat.iter k (fill (uniform n) context) u) <= k * slope context + size u)
      by (rewrite Layers; lia).
    intros k u. induction k as [|k Shorter]; [reflexivity|].
    simpl. rewrite (context_size _ _ _ Flat), OneHole. lia.
Qed.

(** ** Growth *)

Lemma polynomial_product n m : any is_doubling m = false ->
  product_value (number_of (uniform n)) m = n ^ length m.
Proof.
  induction m as [|[parameter|parameter] m IH]; [reflexivity | simpl; auto | discriminate].
Qed.

Lemma product_grows n m : 1 <= n ->
  (if any is_doubling m then 2 ^ n - 1 else 1) <= product_value (number_of (uniform n)) m.
Proof.
  intros Positive. assert (Large : n < 2 ^ n) by (apply Nat.pow_gt_lin_r; lia).
  induction m as [|a m IH]; [reflexivity|]. cbn [any product_value].
  rewrite <- (Nat.mul_1_l (if _ : bool then _ else _)).
  destruct a as [parameter|parameter]; cbn [is_doubling]; [apply Nat.mul_le_mono; assumption|].
  rewrite Nat.mul_comm. apply Nat.mul_le_mono; [reflexivity | destruct (any is_doubling m); lia].
Qed.

Lemma best_growth_ind (P : lower_bound -> Prop) known cost :
  P (Polynomial 0) -> (forall m, In m (known_products known cost) -> P (product_growth m)) ->
  P (best_growth known cost).
Proof.
  intros Nothing. unfold best_growth.
  induction (known_products known cost) as [|m rest IH]; [easy|].
  intros Each. simpl. unfold lower_max at 1. destruct (lower_leb _ _); auto with datatypes.
Qed.

Section Witness.
  Variables (here : scope) (D : nat) (f : symbol) (ts : list family).
  Hypothesis Scope : sound_scope here D.

  Local Notation R := (scope_rules here).
  Local Notation m := (scope_counts here).

  Let plain_weights : weights := {| use_weight := 0; paid_weight := 1; scale := D |}.

  Lemma member_costs run finish cost n target : is_basic (scope_system here) f ts = true ->
    replay here None (names (Apply f ts)) (Apply f ts) run = Ok (finish, cost) ->
    exists c, costs R m (App f (members ts n)) c /\
      (target <= c \/
       is_unbounded finish = false /\
       forall a paid, In a cost -> In paid (paid_products a) ->
         incl (product_names paid) (names (Apply f ts)) ->
         product_value (number_of (uniform n)) paid <= D * c).
  Proof.
    pose proof (scope_well_formed _ _ Scope) as WellFormed.
    intros [_ Plain]%(is_basic_ok _ _ _ n WellFormed) Replayed.
    apply (replay_sound _ _ D plain_weights target _ (uniform n) Scope)
      in Replayed as (ρ & _ & Agree & Performs);
      [| simpl; lia | apply no_assumption | intros x; exact (inert_normal WellFormed)].
    unfold performs in Performs. rewrite <- (denote_frame _ _ _ Agree) in Performs.
    destruct Performs as (c & u & Run & Good).
    { revert Plain. apply Forall_impl, constructor_term_normal, WellFormed. }
    exists c. split; [exact (runs_costs _ _ _ _ _ _ Run (le_n c))|].
    destruct Good as [Dear|[Meets Described]]; [auto | right]. split; [destruct finish; easy|].
    intros a paid Member Paid Known. rewrite (product_frame _ _ _ (agree_incl _ _ _ _ Agree Known)).
    apply (proj1 (Forall_forall _ _) Meets a Member) in Paid. simpl in Paid. lia.
  Qed.

  Lemma endless_member run finish cost : is_basic (scope_system here) f ts = true ->
    replay here None (names (Apply f ts)) (Apply f ts) run = Ok (finish, cost) ->
    is_unbounded finish = true -> forall c, costs R m (App f (members ts 0)) c.
  Proof.
    intros Basic Replayed Unbounded target.
    destruct (member_costs _ _ _ 0 target Basic Replayed) as (c & Run & [Dear|[Bounded _]]);
      [eauto using costs_less | congruence].
  Qed.

  Lemma member_pays run finish cost paid n : is_basic (scope_system here) f ts = true ->
    replay here None (names (Apply f ts)) (Apply f ts) run = Ok (finish, cost) ->
    In paid (known_products (names (Apply f ts)) cost) ->
    exists c, costs R m (App f (members ts n)) c /\
              product_value (number_of (uniform n)) paid <= D * c.
  Proof.
    intros Basic Replayed [(a & Member & Paid)%in_flat_map Known%all_known]%filter_In.
    destruct (member_costs _ _ _ n (product_value (number_of (uniform n)) paid) Basic Replayed)
      as (c & Run & Good).
    exists c. split; [exact Run|]. destruct Good as [Dear|[_ Each]]; [|eauto].
    pose proof (Nat.mul_le_mono_r _ _ c (constant_positive _ _ Scope)) as Scaled. lia.
  Qed.

  (** The bound may be about another system, whose start terms [g] on the same arguments cost as
      much. *)
  Variables (R' : list rule) (function : option symbol) (m' : measure) (g : symbol).
  Hypothesis Starts : forall n, start R' function (App g (members ts n)).
  Hypothesis AsDear : forall n c,
    costs R m (App f (members ts n)) c -> costs R' m' (App g (members ts n)) c.

  Lemma product_bound paid : has_linear_size (Apply f ts) = true ->
    (forall n, exists c, costs R m (App f (members ts n)) c /\
                         product_value (number_of (uniform n)) paid <= D * c) ->
    has_lower R' function AnyInputs m' (product_growth paid).
  Proof.
    intros Linear Costs.
    assert (Small : forall n, 1 <= n -> size (App g (members ts n)) <= slope (Apply f ts) * n).
    { intros n Positive. exact (linear_size n _ Positive Linear). }
    unfold product_growth. destruct (any is_doubling paid) eqn:Doubles.
    - apply (exponential_sequence _ _ _ _ Starts Small (costs_less R' m')). exists D.
      intros n Positive.
      destruct (Costs n) as (c & Run & Dear). exists c. split; [auto|].
      pose proof (product_grows n paid Positive) as Grows. rewrite Doubles in Grows. lia.
    - apply (polynomial_sequence _ _ _ _ Starts Small). exists D. intros n _.
      destruct (Costs n) as (c & Run & Dear). exists c. split; [auto|].
      rewrite length_N_spec, Nat2N.id, <- (polynomial_product n paid Doubles). exact Dear.
  Qed.

  Theorem check_witness_sound run bound :
    check_witness here f ts run = Ok bound -> has_lower R' function AnyInputs m' bound.
  Proof.
    intros Checked. take Checked as [] Basic. take Checked as [] Linear.
    take Checked as [finish cost] Replayed. injection Checked as <-.
    destruct (is_unbounded finish) eqn:Unbounded.
    - exists (App g (members ts 0)). eauto using endless_member.
    - apply best_growth_ind; [now left|]. intros paid Known.
      apply (product_bound _ Linear). eauto using member_pays.
  Qed.
End Witness.
