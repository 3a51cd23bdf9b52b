\\ The programs of workloads.py, in GP at a fixed precision that suffices.
digits20(x, p) = lift(x + O(p^20));
slopes(n) = {
  my(a = matrix(n, n, i, j, if(i <= 2*j && j <= 2*i, 2^(8*i - 4*j) * 3*j * (i + j - 1)! / (2 * (2*i - j)! * (2*j - i)!))));
  norml2(newtonpoly(charpoly(a), 2));
}
hilbert_symbols(n) = sum(i = 0, n - 1, hilbert(i % 100 + 1, i \ 100 + 1, 2));
dyadic_symbols(n) = {
  my(nf = nfinit([y^12 + 2*y^3 + 2, [2]]), P = idealprimedec(nf, 2)[1]);
  sum(i = 1, n, nfhilbert(nf, 1 + i*y + y^3, y^2*i + y^5 + 3, P));
}
iteration(n) = my(z = 1/3 + O(7^20)); for(i = 1, n, z = z^2 + 2); digits20(z, 7);
dependence(d) = normlp(algdep(padicappr(x^d + 3*x^2 + x - 7, O(7^(25*d \ 3)))[1], d), 1);
large_root(n) = digits20(sqrt((5 + O(11^20))^n)^2, 11);
mahler(n) = {
  my(row = vector(n, k, 1 / (5*k - 4 + O(5^20))), total = 0);
  while(#row, total += row[1]; row = vector(#row - 1, k, row[k + 1] - row[k]));
  digits20(total, 5);
}
elimination(n) = {
  my(a = matrix(n, n, i, j, 1 / (i + j - 1 + O(1009^20))));
  for(k = 1, n, for(i = k + 1, n, my(c = a[i, k] / a[k, k]); for(j = k + 1, n, a[i, j] -= c * a[k, j])));
  digits20(a[n, n], 1009);
}
formal_group(n) = {
  my(r = 1/3 + O(7^20), w = x^3, modulus = x^n);
  for(i = 1, n \ 4, w = (x^3 + r*x*w*w + 2*w*w*w) % modulus);
  digits20(subst(w, x, 1), 7);
}
point_multiples(n) = {
  my(p = 1000003, u = 129/100 + O(p^24), v = -383/1000 + O(p^24));
  for(i = 1, n, my(s = (v - 5) / (u - 3)); u = s*s - u - 3; v = s*(3 - u) - 5);
  digits20(u, p);
}
tate_valuations(n) = {
  sum(i = 1, n, my(a = 25*i + O(5^30), b = 125*(i + 1) + O(5^30));
    while(valuation(a, 5) >= 4 && valuation(b, 5) >= 6, a /= 5^4; b /= 5^6);
    valuation(4*a^3 + 27*b^2, 5));
}
harmonic_sum(n) = my(o = O(7^20)); digits20(sum(k = 1, n, if(k % 7, 1 / (k + o)^2)), 7);
matrix_recurrence(n) = {
  my(s = [1, 2, 0; 0, 1, 3; 5, 0, 1] * (1/3 + O(7^20)), a = s);
  for(i = 1, n, a = a*s + s);
  digits20(trace(a), 7);
}
chebyshev(n) = my(t = x * (1/3 + O(7^20)), g = 1, f = t); for(i = 1, n, [g, f] = [f, 2*t*f - g]); digits20(subst(f, x, 5), 7);
tower_iteration(n) = my(t = Mod(x * (1 + O(3^10)), x^6 + 3*x + 3), z = t); for(i = 1, n, z = z*z + t + 1); lift(trace(z) + O(3^10));
logarithms(n) = my(o = O(7^20)); sum(k = 0, n - 1, digits20(log(7*k + 2 + o), 7));
dense_series(n, digits) = my(r = sqrt(2 + O(7^digits))); Ser(vector(n, i, (i - 1)^2 + 1), t, n) * if(lift(r) % 7 == 3, r, -r);
last_digits(f, n) = lift(polcoef(f, n - 1) + O(7^100));
series_product(n) = my(f = dense_series(n, 100)); last_digits(f * (f + 1), n);
series_inverse(n) = last_digits(1 / dense_series(n, 100), n);
series_exponential(n) = last_digits(exp(7 * t * dense_series(n, 110 + n \ 6)), n);
formal_logarithm(digits) = lift(ellpadiclog(ellinit([0, -2]), 5, digits, [129/100, -383/1000]) + O(5^digits));
zeta_value(digits) = lift(37 * zeta(9/4 + O(37^(digits + 2))) + O(37^digits));

\\ Prints the answer, and the seconds for one of as many runs as fill a fifth of a second.
measure(f, n) = {
  my(start = getwalltime(), runs = 0, answer);
  until(getwalltime() - start >= 200, answer = f(n); runs++);
  printf("%d %.9f\n", answer, (getwalltime() - start) / runs / 1000);
}
