using System.Runtime.CompilerServices;

[assembly: TypeForwardedTo(typeof(Headroom.Reporting.Verdict))]
