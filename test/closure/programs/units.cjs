let calls = 0;

exports.double = (n) => {
  calls++;
  return calls > 0 ? n * 2 : 0;
};
