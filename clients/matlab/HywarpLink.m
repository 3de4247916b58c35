classdef HywarpLink < handle
    % Lets a MATLAB or GNU Octave program be a component of a hywarp model.
    % See docs/other-simulators.md.
    %
    %   link = HywarpLink({'ping'}, {'pong'});
    %   while link.request(Inf)
    %       for k = 1:numel(link.inputs)
    %           link.send('pong', link.inputs(k).value, link.now);
    %       end
    %   end
    %   link.finish();

    properties (SetAccess = private)
        name
        index
        count
        seed
        own_seed
        end_time    % Inf if the model has no until
        parameters  % a struct
        now = 0
        inputs      % a struct array with the fields port and value
        withdrawn = 0
    end

    properties (Access = private)
        client
        outputs = {}
    end

    methods
        function link = HywarpLink(inputs, outputs, variables, host, port, token)
            % The first three are cell arrays of names. The others default to the environment's.
            if nargin < 3, variables = {}; end
            if nargin < 4, host = getenv('HYWARP_HOST'); end
            if nargin < 5, port = str2double(getenv('HYWARP_PORT')); end
            if nargin < 6, token = getenv('HYWARP_TOKEN'); end
            if isempty(host), host = '127.0.0.1'; end
            if isnan(port)
                error('hywarp:link', 'no port is known; let hywarp start this, or set HYWARP_PORT');
            end
            link.client = connect_to(host, port);
            welcome = link.ask(sprintf( ...
                '{"type":"hello","version":1,"token":%s,"inputs":%s,"outputs":%s,"variables":%s}', ...
                quoted(token), name_list(inputs), name_list(outputs), name_list(variables)));
            link.name = welcome.name;
            link.index = number_of(welcome.index);
            link.count = number_of(welcome.count);
            link.seed = number_of(welcome.seed);
            link.own_seed = number_of(welcome.own_seed);
            link.end_time = number_of(welcome.end_time);
            link.parameters = structfun(@(text) number_of(text), welcome.parameters, ...
                                        'UniformOutput', false);
            link.inputs = inputs_of([]);
        end

        function send(link, port, value, time, firm)
            % Announces an output with the next request. Without a time, or with [], it is for the
            % time that is requested. An earlier input withdraws it, unless it is firm.
            if nargin < 3, value = 1; end
            text = sprintf('{"port":%s,"value":%s', quoted(port), digits_of(port, value));
            if nargin > 3 && ~isempty(time), text = [text ',"time":' digits_of('time', time)]; end
            if nargin > 4 && firm, text = [text ',"firm":true']; end
            link.outputs{end + 1} = [text '}'];
        end

        function granted = request(link, time, reader)
            % Waits for the time (Inf for none) or an earlier input, and sets now, inputs and
            % withdrawn. Returns false if the run ends first. Meanwhile reader(t) gives a struct of
            % the variables at the time t.
            wanted = 'null';
            if ~isequal(time, Inf), wanted = digits_of('time', time); end
            announced = strjoin(link.outputs, ',');
            link.outputs = {};
            answer = link.ask(['{"type":"request","time":' wanted ',"outputs":[' announced ']}']);
            while strcmp(answer.type, 'read')
                if nargin < 3
                    error('hywarp:link', 'the model records variables, so request needs a reader');
                end
                values = object_of(reader(number_of(answer.time)));
                answer = link.ask(['{"type":"values","values":' values '}']);
            end
            granted = strcmp(answer.type, 'grant');
            link.now = number_of(answer.time);
            link.inputs = inputs_of([]);
            link.withdrawn = 0;
            if granted
                link.inputs = inputs_of(answer.inputs);
                link.withdrawn = number_of(answer.withdrawn);
            end
        end

        function finish(link, results)
            % Must follow the end of the run. It hands in a struct of results.
            if nargin < 2, results = struct(); end
            link.tell(['{"type":"results","results":' object_of(results) '}']);
            link.client = [];
        end

        function fail(link, message)
            % Ends the run with this message.
            link.tell(['{"type":"error","message":' quoted(message) '}']);
            link.client = [];
        end
    end

    methods (Access = private)
        function tell(link, line)
            if isnumeric(link.client), error('hywarp:link', 'the link is closed'); end
            write(link.client, [unicode2native(line, 'UTF-8') uint8(10)]);
        end

        function answer = ask(link, line)
            link.tell(line);
            line = read_line(link.client);
            if strncmp(line, '{"type":"error"', 15)
                answer = jsondecode(line);
                error('hywarp:link', '%s', answer.message);
            end
            % jsondecode may lose a number's last digit, so numbers go through it as text. And
            % until is a keyword of Octave, which could not name a field.
            line = regexprep(line, '":(-?\d[\d.eE+-]*)', '":"$1"');
            answer = jsondecode(regexprep(line, '"until":', '"end_time":', 'once'));
        end
    end
end

function client = connect_to(host, port)
    if exist('OCTAVE_VERSION', 'builtin'), pkg('load', 'instrument-control'); end
    patience = 60;
    started = tic;
    while true
        try
            % The rest of the model may take long between two grants.
            client = tcpclient(host, port, 'Timeout', 1e6);
            return
        catch failure
            if toc(started) > patience, rethrow(failure); end
            pause(0.1);
        end
    end
end

% hywarp sends one line and then waits, so nothing follows the line's end.
function line = read_line(client)
    bytes = zeros(1, 0, 'uint8');
    while isempty(bytes) || bytes(end) ~= 10
        more_bytes = read(client, max(1, double(client.NumBytesAvailable)));
        if isempty(more_bytes), error('hywarp:link', 'hywarp has closed the connection'); end
        bytes = [bytes reshape(uint8(more_bytes), 1, [])]; %#ok<AGROW>
    end
    line = native2unicode(bytes, 'UTF-8');
end

function number = number_of(text)
    number = Inf;
    if ~isempty(text), number = sscanf(text, '%f'); end
end

% sprintf would run the elements of a vector together.
function text = digits_of(name, number)
    is_number = isnumeric(number) || islogical(number);
    if ~(is_number && isscalar(number) && isreal(number) && isfinite(number))
        error('hywarp:link', '''%s'' must be one finite real number', name);
    end
    text = sprintf('%.17g', double(number));
end

function inputs = inputs_of(list)
    inputs = struct('port', {}, 'value', {});
    for k = 1:numel(list)
        inputs(k) = struct('port', list(k).port, 'value', number_of(list(k).value));
    end
end

function text = quoted(word)
    text = jsonencode(char(word));
end

function text = name_list(names)
    text = ['[' strjoin(cellfun(@(name) quoted(name), names, 'UniformOutput', false), ',') ']'];
end

function text = object_of(numbers)
    entries = fieldnames(numbers)';
    for k = 1:numel(entries)
        entries{k} = [quoted(entries{k}) ':' digits_of(entries{k}, numbers.(entries{k}))];
    end
    text = ['{' strjoin(entries, ',') '}'];
end
