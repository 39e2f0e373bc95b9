using System.Runtime.CompilerServices;
using Headroom.Grid.Frequency.Blocks;
using static Headroom.Grid.Frequency.Governors.ConstantKind;

namespace Headroom.Grid.Frequency.Governors;

/// <summary>HYGOV: a hydro turbine with temporary droop, a gate with position and rate limits, and an inelastic water column.</summary>
internal struct Hygov : IGovernor<Hygov>
{
    // A shut gate would leave the head undefined.
    private const double LeastGate = 1e-4;

    private readonly Signal droop;
    private readonly Signal filterShare;
    private readonly Signal movePerGap;
    private readonly Signal movePerError;
    private readonly Signal meanOfMove;
    private readonly Limiter travel;
    private readonly Signal waterSteps;
    private readonly Signal turbineGain;
    private readonly Signal turbineDamping;
    private readonly Signal noLoadFlow;
    private Limiter gateLimits;
    private Lag servo;
    private Signal startingGate;
    private Signal filteredError;
    private Signal desiredGate;
    private Signal flow;

    private Hygov(ConstantValues c, double stepS)
    {
        // The filter and the regulator (1 + s·Tr) / (s·Rtemp·Tr) form a loop through the droop, which is solved within the step.
        var (end, mean) = Lag.Shares(c["Tf"], stepS);
        var integral = stepS / (c["Rtemp"] * c["Tr"]);
        var perGap = (end / c["Rtemp"]) + (mean * integral);
        var loop = 1 + (c["R"] * perGap * mean / end);
        droop = c["R"];
        filterShare = end;
        movePerGap = perGap / loop;
        movePerError = integral / loop;
        meanOfMove = mean / end;
        travel = new Limiter(-c["VELM"] * stepS, c["VELM"] * stepS);
        gateLimits = new Limiter(c["GMIN"], c["GMAX"]);
        servo = new Lag(c["Tg"], stepS);
        waterSteps = c["Tw"] / stepS;
        turbineGain = c["At"];
        turbineDamping = c["Dturb"];
        noLoadFlow = c["qNL"];
    }

    public static PrimeMover PrimeMover => PrimeMover.Hydro;

    public static Constant[] Constants =>
    [
        new("R", NotNegative), new("Rtemp", Positive), new("Tr", PositiveTime), new("Tf", Time), new("Tg", Time), new("VELM", Positive),
        new("GMAX", NotBelow: "GMIN"), new("GMIN"), new("Tw", PositiveTime), new("At", Positive), new("Dturb", NotNegative),
        new("qNL", NotNegative),
    ];

    public static Characteristic Describe(ConstantValues c)
    {
        var gate = Characteristic.OfDroop(c["R"], Math.Max(c["GMIN"], 0), c["GMAX"]);
        return gate with
        {
            Gain = c["At"] * gate.Gain,
            Floor = c["At"] * (gate.Floor - c["qNL"]),
            Ceiling = c["At"] * (gate.Ceiling - c["qNL"]),
            Damping = c["Dturb"] * c["qNL"],
            DampingPerPower = c["Dturb"] / c["At"],
            FeelsSpeed = c["Dturb"] > 0,
        };
    }

    public static Hygov Create(ConstantValues c, double stepS) => new(c, stepS);

    public void Start(Signal power)
    {
        startingGate = Signal.Max((power / turbineGain) + noLoadFlow, LeastGate);
        gateLimits.Admit(startingGate);
        servo.Start(startingGate);
        desiredGate = startingGate;
        flow = startingGate;
    }

    public void SetStops(Signal down, Signal up) => gateLimits.Narrow(startingGate - (down / turbineGain), startingGate + (up / turbineGain));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Signal Step(GovernorInput input)
    {
        var gap = input.Error - (droop * (desiredGate - startingGate)) - filteredError;
        var wanted = travel.Clamp((movePerGap * gap) + (movePerError * filteredError));
        var move = gateLimits.Clamp(desiredGate + wanted) - desiredGate;
        var meanMove = meanOfMove * move;
        var gate = Signal.Max(servo.Step(desiredGate + meanMove), LeastGate);
        filteredError += filterShare * (gap - (droop * meanMove));
        desiredGate += move;

        // Tw · dq/dt = 1 − head with head = (q/gate)², by the linearly implicit midpoint rule, since a narrow gate makes it stiff.
        var area = gate * gate;
        var flowChange = (area - (flow * flow)) / ((waterSteps * area) + flow);
        var head = 1 - (waterSteps * flowChange);
        var meanFlow = flow + (0.5 * flowChange);
        flow = Signal.Max(flow + flowChange, 0);
        return (turbineGain * head * (meanFlow - noLoadFlow)) - (turbineDamping * (gate - noLoadFlow) * input.Speed);
    }
}
