using System.CommandLine;
using UavOnboard.SimHost.Commands;
using UavOnboard.SimHost.Links.Transport;

namespace UavOnboard.SimHost.Links.Bench;

/// <summary>The two serial ports and the network key, which <c>hil</c> and <c>board</c> share.</summary>
internal sealed class BenchOptions
{
    private const int BoardBaud = 115_200;

    private readonly Option<string> _flightPort = Required("--flight-port", "DEVICE", "The serial port that carries MAVLink.");
    private readonly Option<string> _radioPort = Required("--radio-port", "DEVICE", "The serial port of the control radio.");
    private readonly Option<string> _keyFile = Required("--key-file", "FILE", "The network key. 'uav-sim key' makes one.");
    private readonly NumberOption<int> _flightBaud = Baud("--flight-baud", "The flight port's speed.");
    private readonly NumberOption<int> _radioBaud = Baud("--radio-baud", "The radio port's speed.");

    public BenchOptions(Command command)
    {
        foreach (Option option in (Option[])[_flightPort, _radioPort, _keyFile, _flightBaud, _radioBaud])
        {
            command.Add(option);
        }
    }

    public byte[] Key(ParseResult parsed) => KeyFile.Read(parsed.GetRequiredValue(_keyFile));

    public (SerialAddress Flight, SerialAddress Radio) Ports(ParseResult parsed)
    {
        (string flight, string radio) = (parsed.GetRequiredValue(_flightPort), parsed.GetRequiredValue(_radioPort));
        if (string.IsNullOrWhiteSpace(flight) || string.IsNullOrWhiteSpace(radio) || flight == radio)
        {
            throw new UserException($"--flight-port and --radio-port must name two serial ports, not '{flight}' and '{radio}'.");
        }

        return (new(flight, parsed.GetValue(_flightBaud)), new(radio, parsed.GetValue(_radioBaud)));
    }

    private static Option<string> Required(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description, Required = true };

    private static NumberOption<int> Baud(string name, string description) =>
        new(name, "BAUD", description, SerialAddress.MinBaud, SerialAddress.MaxBaud, BoardBaud);
}
