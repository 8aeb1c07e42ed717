(** ** Series *)

Definition approaches (f : Z -> R) (l : R) := is_lim_seq (fun n => f (Z.of_nat n)) l.

Lemma approaches_const l : approaches (fun _ => l) l.
Proof. apply is_lim_seq_const. Qed.
Lemma approaches_plus {f g a b} : approaches f a -> approaches g b -> approaches (fun m => f m + g m) (a + b).
Proof. apply is_lim_seq_plus'. Qed.
Lemma approaches_mult {f g a b} : approaches f a -> approaches g b -> approaches (fun m => f m * g m) (a * b).
Proof. apply is_lim_seq_mult'. Qed.
Lemma approaches_pow {f a} n : approaches f a -> approaches (fun m => f m ^ n) (a ^ n).
Proof. intro H. induction n; [exact (approaches_const 1) | exact (approaches_mult H IHn)]. Qed.

Lemma approaches_pole a : approaches (fun m => / (IZR m + a)) 0.
Proof.
  apply (is_lim_seq_inv _ p_infty); [|easy]. apply (is_lim_seq_plus _ _ p_infty a); [|apply is_lim_seq_const | easy].
  apply (is_lim_seq_ext INR); [apply INR_IZR_INZ | apply is_lim_seq_INR].
Qed.

Lemma approaches_geometric j r : -1 < r -> r < 1 -> approaches (fun m => IZR m ^ j * powerRZ r m) 0.
Proof.
  intros. assert (Rabs r < 1) by (apply Rabs_def1; lra). pose proof (Rabs_pos r). set (q := (Rabs r + 1) / 2).
  assert (L : tends (fun t => 0 + t ^ j * exp (ln q * t)) 0).
  { apply (tends_decay _ (tends_const 0) (slow_pow j slow_id)). rewrite <- ln_1. apply ln_increasing; unfold q; lra. }
  apply is_lim_seq_abs_0, (is_lim_seq_le_le (fun _ => 0) _ (fun n => 0 + INR n ^ j * exp (ln q * INR n))).
  - intro n. split; [apply Rabs_pos|]. rewrite <- INR_IZR_INZ, <- pow_powerRZ, Rabs_mult, <- !RPow_abs, Rabs_pos_eq by apply pos_INR.
    rewrite Rplus_0_l, (Rmult_comm (ln q)). change (exp _) with (Rpower q (INR n)). rewrite Rpower_pow by (unfold q; lra).
    apply Rmult_le_compat_l; [apply pow_le, pos_INR | apply pow_incr; unfold q; lra].
  - apply is_lim_seq_const.
  - apply (is_lim_comp_seq _ INR p_infty 0 L); [now exists O | apply is_lim_seq_INR].
Qed.

Lemma factorial_nat n : factorial (Z.of_nat n) = INR (fact n).
Proof.
  induction n; [easy|]. rewrite (factorial_last _ (Z.of_nat n)), IHn, <- INR_IZR_INZ, <- mult_INR by lia. easy.
Qed.

Lemma approaches_exp z f : (forall k, (0 <= k)%Z -> f k = powerRZ z k / factorial k) -> approaches (fun m => sum 0 m f) (exp z).
Proof.
  intro H. apply (is_lim_seq_ext (sum_n (fun k => scal (pow_n z k) (/ INR (fact k))))); [|apply is_exp_Reals].
  assert (term : forall k, scal (pow_n z k) (/ INR (fact k)) = f (Z.of_nat k)).
  { intro. now rewrite H, factorial_nat, <- pow_powerRZ by lia. }
  induction n.
  - rewrite sum_O, term, (sum_last 0 _ (-1)), sum_empty by easy. symmetry; apply Rplus_0_l.
  - rewrite sum_Sn, term, IHn, (sum_last 0 (Z.of_nat (S n)) (Z.of_nat n)) by lia. easy.
Qed.

Lemma approaches_factorial j z : approaches (fun m => IZR m ^ j * powerRZ z m / factorial m) 0.
Proof.
  assert (H : approaches (fun m => powerRZ (2 * z) m / factorial m) 0).
  { apply (is_lim_seq_ext (fun n => (2 * z) ^ n / INR (fact n))); [intro; now rewrite factorial_nat, pow_powerRZ|].
    apply is_lim_seq_Reals, cv_speed_pow_fact. }
  rewrite <- (Rmult_0_l 0). eapply is_lim_seq_ext; [|exact (approaches_mult (approaches_geometric j (/ 2) ltac:(lra) ltac:(lra)) H)].
  intro n. simpl. replace z with (/ 2 * (2 * z)) at 2 by field. rewrite (powerRZ_mult _ (/ 2)). unfold Rdiv. ring.
Qed.

Lemma series_is {F l} lo f : approaches F l -> (exists a, forall m, (a < m)%Z -> sum lo m f = F m) -> series_converges lo f /\ series lo f = l.
Proof.
  intros H [a E]. assert (L : approaches (fun m => sum lo m f) l).
  { apply (is_lim_seq_ext_loc (fun n => F (Z.of_nat n))); [|easy]. exists (S (Z.to_nat a)). intros. symmetry. apply E. lia. }
  unfold series_converges, series. now rewrite (is_lim_seq_unique _ _ L).
Qed.

Lemma eventually_past c (Q : Z -> Prop) : (exists a, forall m, (a < m)%Z -> (c < m)%Z -> Q m) -> exists a, forall m, (a < m)%Z -> Q m.
Proof. intros [a H]. exists (Z.max a c). intros. apply H; lia. Qed.
