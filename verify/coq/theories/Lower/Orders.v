(** The size and the height of a family's members, as its parameters grow. *)

From Coq Require Import Arith Bool Lia List NArith.
From Spancert Require Import Spec Util.Lists Util.Monotone Util.BigO Terms.Term Certificate.Lower.
From Spancert Require Import Lower.Count Lower.CountProof Lower.Family Lower.FamilyProof.
From Spancert Require Import Lower.Witness Lower.WitnessProof Lower.Doubling.
Import ListNotations.

(** ** Orders *)

Definition exponents (n m : nat) : Prop := n = 2 ^ m.

Local Notation has_order := (big_O exponents).

Lemma order_of_parameter : has_order (fun m => m) growth_log.
Proof. exists 1. intros n m ->. rewrite power_log, log_exponential. lia. Qed.

Lemma order_of_exponential s : has_order (fun m => 2 ^ (N.to_nat s * m)) (whole s).
Proof.
  exists 1. intros n m ->. rewrite power_whole, Nat.mul_1_l, Nat.mul_comm, Nat.pow_mul_r.
  apply Nat.pow_le_mono_l. lia.
Qed.

Lemma order_of_product p : has_order (fun m => product_value (fun _ => m) p) (product_order p).
Proof.
  induction p as [|a p IH]; [apply (big_O_constant _ 1)|].
  apply (big_O_mul _ (fun m => factor_value (fun _ => m) a)); [|exact IH].
  destruct a as [x|x]; [exact order_of_parameter|].
  exists 1. intros n m ->. cbn [factor_order factor_value]. rewrite power_linear. lia.
Qed.

Lemma order_of_count p : has_order (fun m => count_value (fun _ => m) p) (count_order p).
Proof.
  induction p as [|[q c] p IH]; [apply (big_O_constant _ 0)|].
  exact (big_O_max _ _ _ _ _ (big_O_scale _ (N.to_nat c) _ _ (order_of_product q)) IH).
Qed.

(** From m = 1 on, a product has no lower order than its own. *)
Lemma product_reaches_order p m : 1 <= m ->
  power (2 ^ m) (product_order p) <= 3 ^ length p * product_value (fun _ => m) p.
Proof.
  intros Positive. assert (Large : m < 2 ^ m) by (apply Nat.pow_gt_lin_r; lia).
  induction p as [|a p IH]; [reflexivity|]. cbn [product_order fold_right length product_value].
  rewrite power_mul, Nat.pow_succ_r', Nat.mul_shuffle1. apply Nat.mul_le_mono; [|exact IH].
  destruct a; cbn [factor_order factor_value]; rewrite ?power_log, ?log_exponential, ?power_linear;
    lia.
Qed.

Lemma linear_count_slope p m : is_linear p = true ->
  count_value (fun _ => m) p = N.to_nat (count_slope p) * m + count_value (fun _ => 0) p.
Proof.
  induction p as [|[q c] p IH]; [reflexivity|].
  destruct q as [|[x|x] [|a q]]; try discriminate; intros Rest%IH;
    cbn [count_value product_value factor_value count_slope fold_right fst snd];
    fold (count_slope p); lia.
Qed.

Lemma order_of_linear_count p :
  is_linear p = true -> has_order (fun m => count_value (fun _ => m) p) growth_log.
Proof.
  intros Linear. eapply big_O_le; [|intros n m _; apply Nat.eq_le_incl, linear_count_slope, Linear].
  apply big_O_add; [apply big_O_scale, order_of_parameter | apply big_O_constant].
Qed.

Lemma order_of_copies copies p : (1 < copies)%N -> is_linear p = true ->
  has_order (fun m => N.to_nat copies ^ count_value (fun _ => m) p)
            (whole (count_slope p * N.log2_up copies)).
Proof.
  intros [_ Rounded]%N.log2_up_spec Linear.
  eapply big_O_le;
    [apply (big_O_scale _ (N.to_nat copies ^ count_value (fun _ => 0) p)), order_of_exponential|].
  intros n m _. cbv beta. rewrite (linear_count_slope p m Linear), Nat.pow_add_r, Nat.mul_comm.
  apply Nat.mul_le_mono_l.
  rewrite N2Nat.inj_mul, Nat.mul_shuffle0, (Nat.mul_comm _ (N.to_nat (N.log2_up _))).
  rewrite (Nat.pow_mul_r 2). apply Nat.pow_le_mono_l.
  change 2 with (N.to_nat 2). rewrite <- N2Nat.inj_pow. lia.
Qed.

(** ** Size *)

Lemma filled_size ρ hole t : has_size_order t = true ->
  size (fill ρ t hole) <= size (denote ρ t) + holes t * size hole.
Proof.
  unfold denote.
  induction t as [x| | |f ts IH|context times base _ _| | |] using family_induction;
    try discriminate; try (simpl; lia).
  - intros Each. cbn [fill holes]. fold (sum_of holes ts).
    rewrite !size_app, !sum_of_map, Nat.mul_comm, <- sum_of_scale, <- Nat.add_assoc, <- sum_of_add.
    apply le_n_S, sum_of_le. intros t Member. rewrite Nat.mul_comm.
    exact (IH t Member (proj1 (all_spec _ _) Each t Member)).
  - intros [[[Closed%Nat.eqb_eq _]%andb_prop _]%andb_prop _]%andb_prop.
    rewrite (no_holes_closed (Iterate context times base) Closed). apply Nat.le_add_r.
Qed.

Section Layers.
  Variables (layer : term -> term) (own copies : nat).
  Hypothesis Layer : forall u, size (layer u) <= own + copies * size u.

  Lemma single_layers k u : copies <= 1 -> size (Nat.iter k layer u) <= size u + k * own.
  Proof.
    intros Single. induction k as [|k IH]; simpl; [lia|].
    rewrite Layer, (Nat.mul_le_mono_r _ _ _ Single). lia.
  Qed.

  Lemma branching_layers k u :
    2 <= copies -> size (Nat.iter k layer u) + own <= copies ^ k * (size u + own).
  Proof.
    intros Several. induction k as [|k IH]; [simpl; lia|].
    rewrite Nat.pow_succ_r', <- Nat.mul_assoc, <- IH. simpl. rewrite Layer.
    apply (Nat.mul_le_mono_r _ _ own) in Several. lia.
  Qed.
End Layers.

Theorem order_of_size t : has_size_order t = true ->
  has_order (fun m => size (denote (uniform m) t)) (size_order t).
Proof.
  induction t as [x| | |f ts IH|context times base IHcontext IHbase| | |] using family_induction;
    intros Passed; try discriminate; try apply (big_O_constant _ 1).
  - apply (big_O_le _ _ (fun m => 1 + sum_of (fun t => size (denote (uniform m) t)) ts)).
    + apply big_O_add; [apply big_O_constant|]. apply big_O_sum. intros t Member.
      apply (big_O_weaken _ _ _ _ (IH t Member (proj1 (all_spec _ _) Passed t Member))).
      apply largest_growth_above, in_map, Member.
    + intros n m _. unfold denote. cbn [fill]. now rewrite size_app, sum_of_map.
  - apply andb_prop in Passed as [[[_ Count]%andb_prop Context]%andb_prop Base%IHbase].
    pose proof (fun m u => filled_size (uniform m) u _ Context) as Layer.
    apply IHcontext in Context. cbn [size_order].
    destruct (N.leb_spec (N.of_nat (holes context)) 1) as [Single|Several].
    + apply (big_O_le _ _ _ _
        (big_O_max _ _ _ _ _ Base (big_O_mul _ _ _ _ _ (order_of_count times) Context))).
      intros n m _. apply (single_layers _ _ _ (Layer m)). lia.
    + apply orb_prop in Count as [Single%Nat.leb_le|Linear]; [lia|].
      apply (big_O_le _ _ _ _ (big_O_mul _ _ _ _ _ (order_of_copies _ _ Several Linear)
                                                   (big_O_max _ _ _ _ _ Base Context))).
      intros n m _. rewrite Nat2N.id, <- (branching_layers _ _ _ (Layer m)) by lia.
      apply Nat.le_add_r.
Qed.

Lemma size_scale_spec t : (1 <= size_scale t)%N /\ (size_order t <= whole (size_scale t))%G.
Proof.
  unfold size_scale. destruct (_ && _) eqn:Whole; [|growth_arith].
  apply andb_prop in Whole as [NoLogs%N.eqb_eq Positive%N.leb_le]. growth_arith.
Qed.

(** ** Height *)

(** No hole stands below an iteration, so [depth] bounds the way down to each. *)
Lemma filled_height ρ hole t : has_linear_height t = true ->
  height (fill ρ t hole) <= Nat.max (height (denote ρ t)) (depth t + height hole).
Proof.
  unfold denote.
  induction t as [x| | |f ts IH|context times base _ _| | |] using family_induction;
    try discriminate; try (cbn [fill depth]; lia).
  - intros Each. cbn [fill depth height Nat.add]. rewrite !map_map, <- Nat.succ_max_distr.
    apply le_n_S, list_max_le, Forall_map, Forall_forall. intros t Member.
    rewrite (IH t Member (proj1 (all_spec _ _) Each t Member)). apply Nat.max_le_compat.
    + exact (list_max_member (fun t => height (fill ρ t inert)) _ _ Member).
    + apply Nat.add_le_mono_r, list_max_member, Member.
  - intros [[[Closed%Nat.eqb_eq _]%andb_prop _]%andb_prop _]%andb_prop.
    rewrite (no_holes_closed (Iterate context times base) Closed). apply Nat.le_max_l.
Qed.

Theorem order_of_height t : has_linear_height t = true ->
  has_order (fun m => height (denote (uniform m) t)) growth_log.
Proof.
  induction t as [x| | |f ts IH|context times base IHcontext IHbase| | |] using family_induction;
    intros Passed; try discriminate; try apply (big_O_constant _ 1).
  - apply (big_O_le _ _ (fun m => 1 + sum_of (fun t => height (denote (uniform m) t)) ts)).
    + apply big_O_add; [apply big_O_constant|]. apply big_O_sum. intros t Member.
      exact (IH t Member (proj1 (all_spec _ _) Passed t Member)).
    + intros n m _. apply le_n_S. rewrite map_map. apply list_max_le, Forall_map, Forall_forall.
      exact (sum_of_member (fun t => height (denote (uniform m) t)) ts).
  - apply andb_prop in Passed as [[[_ Linear]%andb_prop Context]%andb_prop Base%IHbase].
    pose proof (big_O_scale _ (depth context) _ _ (order_of_linear_count _ Linear)) as Layers.
    pose proof (big_O_add _ _ _ _ (IHcontext Context) Base) as Parts.
    apply (big_O_le _ _ _ _ (big_O_add _ _ _ _ Layers Parts)).
    intros n m _. unfold denote at 1. cbn [fill uniform number_of]. fold (denote (uniform m) base).
    induction (count_value _ times) as [|k Shorter]; simpl; [lia|].
    rewrite (filled_height _ _ _ Context). lia.
Qed.
