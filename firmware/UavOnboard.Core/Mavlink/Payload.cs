using System;

namespace UavOnboard.Mavlink;

/// <summary>The fields of one message, with the zeros that MAVLink 2 cuts from the end restored.</summary>
public sealed class Payload
{
    /// <summary>The longest payload in <see cref="Message"/>.</summary>
    public const int Capacity = 60;

    public readonly byte[] Bytes = new byte[Capacity];

    public int Get(ByteField field) => Bytes[(int)field];

    public int Get(Int16Field field) => BitConverter.ToInt16(Bytes, (int)field);

    public int Get(Int32Field field) => BitConverter.ToInt32(Bytes, (int)field);

    public float Get(FloatField field) => BitConverter.ToSingle(Bytes, (int)field);

    /// <summary>Whether a field holds exactly this text.</summary>
    public bool Holds(TextField field, string text)
    {
        int at = (byte)field;
        int length = text.Length;
        int size = (int)field >> 8;
        if (length > size || (length < size && Bytes[at + length] != 0))
        {
            return false;
        }

        int same = 0;
        while (same < length && Bytes[at + same] == text[same])
        {
            same++;
        }

        return same == length;
    }

    public void Put(ByteField field, int value) => Bytes[(int)field] = (byte)value;

    public void Put(Int16Field field, int value)
    {
        Bytes[(int)field] = (byte)value;
        Bytes[(int)field + 1] = (byte)(value >> 8);
    }

    public void Put(Int32Field field, int value) => LittleEndian.PutInt32(Bytes, (int)field, value);

    public void Put(FloatField field, float value) => LittleEndian.PutFloat(Bytes, (int)field, value);

    /// <summary>Writes as much of an ASCII text as fits, into a field that is still blank.</summary>
    public void Put(TextField field, string text)
    {
        byte[] bytes = Bytes;
        int at = (byte)field;
        int size = (int)field >> 8;
        for (int i = (text.Length < size ? text.Length : size) - 1; i >= 0; i--)
        {
            bytes[at + i] = (byte)text[i];
        }
    }
}
