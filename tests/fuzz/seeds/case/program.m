function mpc = program
define_constants;
mpc = struct('baseMVA', 100, 'names', {{'a', "b"}});
mpc.bus = zeros(3, 13); % the numbers follow
for k = 1:size(mpc.bus, 1)
    mpc.bus(k, [BUS_I BUS_TYPE PD]) = [k, 1 + 2 * (k == 1), twice(k)];
end
[PQ, PV, REF] = idx_bus;
mpc.gen = [1, 12, ones(1, 8)];
mpc.branch = repmat([1 2 0 .1 0 0 0 0 0 0 1], 3, 1);
mpc.branch(2, T_BUS) = max(find(mpc.bus(:, PD)' > 0));
mpc.branch(end, :) = [];
while ~isfield(mpc, 'x') && numel(unique([1 1; 2 3])) < 9, mpc.x.y = sum(eye(2) * [1; 2] .^ 2); end
switch mpc.baseMVA
    case {1, 100}, if any(ismember(1:2, 2)), z = sort([2 1] * reshape(1:4, 2, []) / 2); else, error('no'); end
    otherwise, disp('other')
end
%{
a block
%}
function y = twice(x)
y = 2 * ...
    x;
