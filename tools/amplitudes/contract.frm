* Reduces the interferences in input.h to the results that one_loop.py describes.
* box(S, U, a0, a1, a2, a3) has the denominators D0 .. D3 to those powers. The invariant S lies between
* D0 and D2, and U between D1 and D3.
Off statistics;
Symbols d, eps, Ls, Lt, Lu, Bst, Bsu, Btu, N, NA, nf, s, t, u, S, U, D0, ..., D3, n0, ..., n3;
Dimension d;
Vectors l, p0, ..., p3, k0, ..., k3;
AutoDeclare Indices mu=d, nu=d, j=N, a=NA, b=NA;
CFunctions f, T, triple, mirrored, along, polarisations, helicities, route, box, scale, B;
Functions slash, rotation;

#procedure invariants
  id p0.p0 = 0;
  id p1.p1 = 0;
  id p2.p2 = 0;
  id p3.p3 = 0;
  id p0.p1 = s/2;
  id p2.p3 = s/2;
  id p0.p2 = t/2;
  id p1.p3 = t/2;
  id p0.p3 = u/2;
  id p1.p2 = u/2;
  id u = -s - t;
  .sort
#endprocedure

#procedure vertex(name)
  id once `name'(mu0?, k0?, mu1?, k1?, mu2?, k2?) =
      d_(mu0, mu1) * (k0(mu2) - k1(mu2)) + d_(mu1, mu2) * (k1(mu0) - k2(mu0)) + d_(mu2, mu0) * (k2(mu1) - k0(mu1));
  id p3 = -p0 - p1 - p2;
  #call invariants
#endprocedure

#include input.h

* SU(N): structure constants as traces, then Fierz's identity.
#do n = 1, 8
  id once f(a0?, a1?, a2?) = -2 * i_ * T(j`n'1x, j`n'2x, a0)
      * (T(j`n'2x, j`n'3x, a1) * T(j`n'3x, j`n'1x, a2) - T(j`n'2x, j`n'3x, a2) * T(j`n'3x, j`n'1x, a1));
  repeat id T(j0?, j1?, a0?) * T(j2?, j3?, a0?) = (d_(j0, j3) * d_(j1, j2) - d_(j0, j1) * d_(j2, j3) / N) / 2;
  .sort
#enddo

* A helicity generates rotations in the plane across the leg and its gauge vector. The two Levi-Civita tensors are
* contracted in d dimensions. Any continuation would do: it acts on the loop less its poles, which is finite.
#do n = 1, 2
  id once helicities(mu0?, mu1?, k0?, k1?) = 2 * e_(mu0, mu1, k0, k1) / s;
  id once rotation(mu0?, k0?, k1?) = e_(nu`n'1x, nu`n'2x, k0, k1) / s * slash(mu0, nu`n'1x) * slash(mu0, nu`n'2x);
#enddo
contract;
id p3 = -p0 - p1 - p2;
#call invariants

#do n = 1, 2
  #call vertex(mirrored)
#enddo
* Legs 0 and 1 are each other's gauge vector, and so are 2 and 3.
#do n = 1, 4
  id once polarisations(mu0?, mu1?, k0?, k1?) = -d_(mu0, mu1) + 2 * (k0(mu0) * k1(mu1) + k0(mu1) * k1(mu0)) / s;
  id p3 = -p0 - p1 - p2;
  #call invariants
#enddo
id along(k0?, mu0?) = k0(mu0);
#do n = 1, 4
  #call vertex(triple)
#enddo
repeat;
  id slash(mu1?, k0?) = g_(mu1, k0);
  id slash(mu1?, mu0?) = g_(mu1, mu0);
endrepeat;
.sort
#do n = 1, 3
  tracen, `n';
  #call invariants
#enddo

* Products with the loop momentum are differences of denominators.
id l.l = D0;
repeat;
  id l.k0? * route(k0?, k1?, k2?, k3?, S?, U?) = (D0 - D1) / 2 * route(k0, k1, k2, k3, S, U);
  id l.k1? * route(k0?, k1?, k2?, k3?, S?, U?) = (D1 - D2 + S) / 2 * route(k0, k1, k2, k3, S, U);
  id l.k2? * route(k0?, k1?, k2?, k3?, S?, U?) = (D2 - D3 - S) / 2 * route(k0, k1, k2, k3, S, U);
  id l.k3? * route(k0?, k1?, k2?, k3?, S?, U?) = (D3 - D0) / 2 * route(k0, k1, k2, k3, S, U);
endrepeat;
.sort
id route(k0?, k1?, k2?, k3?, S?, U?) * D0^n0? * D1^n1? * D2^n2? * D3^n3? = i_ * box(S, U, -n0, -n1, -n2, -n3);
* Turn the box until D0 and D2 are both there; it has no scale if that fails.
id box(S?, U?, n0?, 1, n2?, 1) = box(U, S, 1, n2, 1, n0);
if (count(box, 1) && (match(box(S?, U?, 1, n1?, 1, n3?)) == 0)) discard;
.sort

* From here on the loop is multiplied by eps^2, and is in units of c_Gamma.
id box(S?, U?, 1, 1, 1, 1) = (2 * scale(S) + 2 * scale(U) - eps^2 * B(S, U)) / S / U;
#include integrals.h
.sort
Drop loop;
Local remainder = loop - `SINGLEPOLE' * eps * tree - 2 * (Ks * scale(s) + Kt * scale(t) + Ku * scale(u));
#do x = {s,t,u}
  id scale(`x') = 1 - eps * L`x' + eps^2 * L`x'^2 / 2;
#enddo
Symmetrize B;
id B(s, t) = Bst;
id B(s, u) = Bsu;
id B(t, u) = Btu;
id d = 4 - 2 * eps;
id NA = N^2 - 1;
if (count(eps, 1) > 2) discard;
.sort

* Cleared of denominators, a sum that momentum conservation cancels is seen to vanish.
Multiply (s * t * u)^`CLEARING' * N^`CLEARING';
id s = -t - u;
.sort
#do name = {tree,Ks,Kt,Ku,remainder}
  #write <`name'.txt> "%E", `name'
#enddo
.end
